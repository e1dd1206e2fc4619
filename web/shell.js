/** The curl and mosquitto_pub lines that do what an action does, for a POSIX shell. */
import { actionUrl, usesToken } from "./api.js";

/** @typedef {import("./api.js").Action} Action */

/**
 * Bytes for printf, which no terminal takes for anything else when they are pasted.
 * @param {Uint8Array} bytes
 * @returns {string}
 */
const printf = (bytes) =>
  `printf '${Array.from(bytes, (byte) => `\\${byte.toString(8)}`).join("")}'`;

/**
 * @param {string} text
 * @returns {string}
 */
function quote(text) {
  if (/^[\w./:@%+,-]+$/.test(text)) return text;
  if (/\p{Cc}/u.test(text)) return `"$(${printf(new TextEncoder().encode(text))})"`;
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/**
 * @param {Action} action
 * @returns {string}
 */
export function curlLine(action) {
  const { body } = action;
  const curl = usesToken() ? 'curl -H "Authorization: Bearer $TOKEN"' : "curl";
  const url = quote(actionUrl(action));
  if (body instanceof File) return `${curl} --data-binary ${quote(`@./${body.name}`)} ${url}`;
  if (body instanceof Uint8Array) return `${printf(body)} | ${curl} --data-binary @- ${url}`;
  // To -d, a text that starts with @ is the name of a file.
  return `${curl} ${body.startsWith("@") ? "--data-raw" : "-d"} ${quote(body)} ${url}`;
}

/**
 * @param {Action} action
 * @param {import("./api.js").Status} status
 * @returns {string}
 */
export function mosquittoLine({ panel, command, body, query = {} }, { node, mqtt }) {
  const { host = "BROKER", port = 1883, topic = `ledmatrix/${node}` } = mqtt;
  const options = [
    `-h ${quote(host)}`, port !== 1883 && `-p ${port}`, mqtt.tls && "--capath /etc/ssl/certs",
    mqtt.login && '-u "$MQTT_USER" -P "$MQTT_PASSWORD"',
  ];
  /** @type {(name: string) => string} */
  const publish = (name) =>
    `mosquitto_pub ${options.filter(Boolean).join(" ")} -t ${quote(`${topic}/${panel}/set/${name}`)}`;

  if (typeof body === "string") return `${publish(command)} ${body ? `-m ${quote(body)}` : "-n"}`;
  if (body instanceof Uint8Array) return `${printf(body)} | ${publish(command)} -s`;
  const file = quote(`./${body.name}`);
  if (!Object.keys(query).length) return `${publish(command)} -f ${file}`;
  // MQTT has no query, so a picture with options goes as JSON.
  const head = `${JSON.stringify(query).slice(0, -1)},"bitmap":"`;
  return `${publish("show")} -m ${quote(head)}"$(base64 -w0 ${file})"'"}'`;
}
