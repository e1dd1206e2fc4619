/** An action as lines for a POSIX shell, as an action of Home Assistant, and as a page of the config. */
import { actionUrl, usesToken } from "./api.js";
/** @import { Action, Status } from "./api.js" */

/**
 * Bytes for printf, which no terminal takes for anything else when they are pasted.
 * @param {Uint8Array} bytes
 * @returns {string}
 */
const printf = (bytes) =>
	`printf '${Array.from(bytes, (byte) => `\\${byte.toString(8)}`).join("")}'`;

/** @param {string} text */
function quote(text) {
	if (/^[\w./:@%+,-]+$/.test(text)) return text;
	if (/\p{Cc}/u.test(text)) return `"$(${printf(new TextEncoder().encode(text))})"`;
	return `'${text.replaceAll("'", "'\\''")}'`;
}

/** @param {string} panel @param {string} command @param {Status} status */
const topicOf = (panel, command, { node, mqtt }) => `${mqtt.topic ?? `ledmatrix/${node}`}/${panel}/set/${command}`;

/** @param {Action} action */
export function curlLine(action) {
	const { body } = action;
	const curl = usesToken() ? 'curl -H "Authorization: Bearer $TOKEN"' : "curl";
	const url = quote(actionUrl(action));
	if (body instanceof File) return `${curl} --data-binary ${quote(`@./${body.name}`)} ${url}`;
	if (body instanceof Uint8Array) return `${printf(body)} | ${curl} --data-binary @- ${url}`;
	// To -d, a text that starts with @ is the name of a file.
	return `${curl} ${body.startsWith("@") ? "--data-raw" : "-d"} ${quote(body)} ${url}`;
}

/** @param {Action} action @param {Status} status */
export function mosquittoLine({ panel, command, body, query = {} }, status) {
	const { mqtt } = status;
	const { host = "BROKER", port = 1883 } = mqtt;
	const options = [
		`-h ${quote(host)}`, port !== 1883 && `-p ${port}`, mqtt.tls && "--capath /etc/ssl/certs",
		mqtt.login && '-u "$MQTT_USER" -P "$MQTT_PASSWORD"',
	];
	/** @type {(name: string) => string} */
	const publish = (name) =>
		`mosquitto_pub ${options.filter(Boolean).join(" ")} -t ${quote(topicOf(panel, name, status))}`;

	if (typeof body === "string") return `${publish(command)} ${body ? `-m ${quote(body)}` : "-n"}`;
	if (body instanceof Uint8Array) return `${printf(body)} | ${publish(command)} -s`;
	const file = quote(`./${body.name}`);
	if (!Object.keys(query).length) return `${publish(command)} -f ${file}`;
	// MQTT has no query, so a picture with options goes as JSON.
	const head = `${JSON.stringify(query).slice(0, -1)},"bitmap":"`;
	return `${publish("show")} -m ${quote(head)}"$(base64 -w0 ${file})"'"}'`;
}

/** @param {string} character */
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** JSON, which is also YAML once the characters that YAML refuses or folds are escaped. @param {unknown} value */
export const toJson = (value) => JSON.stringify(value).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, escaped);

/** @param {string} text */
export const yaml = (text) => /^(?!(null|true|false|on|off|yes|no)$)[a-z][\w/-]*$/i.test(text) ? text : toJson(text);

/**
 * Home Assistant takes `{{`, `{%` and `{#` for a template. In JSON they occur only inside strings, where the
 * brace can be escaped.
 * @param {Action} action @param {Status} status
 */
export function homeAssistantAction({ panel, command, body }, status) {
	if (typeof body !== "string") return "# This sends a file. In Show, put rows of # and . under Bitmap instead.";
	const payload = body.replace(/\{(?=[{%#])/g, escaped).replaceAll("'", "''");
	return `action: mqtt.publish\ndata:\n  topic: ${yaml(topicOf(panel, command, status))}\n  payload: '${payload}'`;
}

/** @param {Action} action */
export function configPage({ panel, page }) {
	if (!page) return "# Only what is composed in Show, Pages or Notify can be a page.";
	const lines = Object.entries(page.keys).map(([key, value]) => `\n        ${key}: ${toJson(value)}`);
	return `panels:\n  ${yaml(panel)}:\n    pages:\n      ${yaml(page.name)}:${lines.join("")}`;
}
