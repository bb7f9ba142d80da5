// What each route takes and gives. `npm run lint` makes "louver-api" from the daemon's own
// description, so a wrong route, parameter or field is a type error.

/**
 * @import { paths } from "louver-api"
 * @typedef {"get" | "post" | "put" | "patch" | "delete"} Method
 * @typedef {{[P in keyof paths]: {[M in Method]: paths[P][M] extends object ? `${Uppercase<M>} ${P}` : never}[Method]}[keyof paths]} Route
 *   As in "PUT /v1/profiles/{name}/risk".
 */

/** @template R @typedef {R extends `${infer M} ${infer P extends keyof paths}` ? paths[P][Lowercase<M> & Method] : never} Operation */
/** @template T @typedef {T extends {content: {"application/json": infer Json}} ? Json : Blob} Content */
/** @template R @typedef {Operation<R> extends {responses: {200: infer T}} ? Content<T> : null} Reply */
/** @template R @typedef {Operation<R> extends {requestBody: infer T} ? {body: Content<T>} : {body?: never}} Body */
/** @template R, Where @typedef {Operation<R> extends {parameters: {[W in Where & string]?: infer T extends object}} ? ([T] extends [never] ? {} : T) : {}} In */
/** @template R @typedef {In<R, "path"> & In<R, "query"> & Body<R>} Input */
/** @template R @typedef {{} extends Input<R> ? [input?: Input<R>] : [input: Input<R>]} Inputs It may be left out if none of it is required. */

/**
 * @param {Route} route
 * @param {Record<string, unknown>} [input] The body, and parameters. Those that the path does not name go in the query.
 */
export function requestFor(route, { body, ...parameters } = {}) {
  const [method, template] = route.split(" ");
  const path = template.replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(String(parameters[name])));
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(parameters)) {
    if (value !== undefined && !template.includes(`{${name}}`)) query.set(name, String(value));
  }
  return { method, path: query.size > 0 ? `${path}?${query}` : path, body };
}
