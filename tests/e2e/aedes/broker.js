/** A second broker for the tests: node broker.js PORT [A PREFIX THAT MAY NOT BE USED] */
import { createServer } from "node:net";
import { argv } from "node:process";
import Aedes from "aedes";

const [port, forbidden] = argv.slice(2);
const allowed = (topic) => !forbidden || !topic.startsWith(forbidden);
const broker = Aedes.createBroker({
  authorizePublish: (_, packet, done) => done(allowed(packet.topic) ? null : new Error("forbidden")),
  authorizeSubscribe: (_, filter, done) => done(null, allowed(filter.topic) ? filter : null),
});
createServer({ noDelay: true }, broker.handle).listen(Number(port), "127.0.0.1");
