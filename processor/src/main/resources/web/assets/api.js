/** The HTTP API, as the page uses it. openapi.yaml describes the routes. */

/** @import { Evaluation, Settings, Source } from "./types.js" */

const TOKEN = "bellwether.token";

/** How long a route that computes nothing may take before the processor counts as gone. */
const PATIENCE_MS = 15_000;

export class ApiError extends Error {
  /** @param {number} status 0 if there was no answer @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @returns {never} */
function noAnswer() {
  throw new ApiError(0, "the processor does not answer");
}

/** Keeps the token until the tab closes. Unlike a cookie, it is not shared with other ports or sent unasked. @param {string} token */
export const useToken = (token) => sessionStorage.setItem(TOKEN, token);

export const hasToken = () => sessionStorage.getItem(TOKEN) !== null;

/** @param {string} path @param {{method?: string, body?: unknown, slow?: boolean}} [options] */
async function request(path, { method = "GET", body, slow = false } = {}) {
  const headers = new Headers();
  if (hasToken()) headers.set("Authorization", `Bearer ${sessionStorage.getItem(TOKEN)}`);
  if (body) headers.set("Content-Type", "application/json");
  const signal = slow || method !== "GET" ? null : AbortSignal.timeout(PATIENCE_MS);
  const response = await fetch(`api/${path}`, {
    method,
    headers,
    signal,
    body: body ? JSON.stringify(body) : null,
  }).catch(noAnswer);
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  throw new ApiError(response.status, problem.error ?? `the server answered ${response.status}`);
}

/** @type {(...parameters: Parameters<typeof request>) => Promise<any>} */
const json = async (path, options) => (await request(path, options)).json().catch(noAnswer);

/** @param {string} name */
const at = (name) => `campaigns/${encodeURIComponent(name)}`;

/** @type {Source} */
export const liveSource = {
  status: () => json("status"),
  campaigns: () => json("campaigns"),
  ranking: (name) => json(`${at(name)}/ranking`),
  history: (name) => json(`${at(name)}/history`),
  network: (name) => json(`${at(name)}/network`, { slow: true }),
  harm: (name) => json(`${at(name)}/harm`, { slow: true }),
  file: async (name, file) => (await request(`${at(name)}/${file}`, { slow: true })).blob().catch(noAnswer),
};

/** @param {string} name @param {Partial<Settings>} body */
export const putCampaign = (name, body) => request(at(name), { method: "PUT", body });

/** @param {string} name @param {Partial<Settings>} body */
export const changeCampaign = (name, body) => request(at(name), { method: "PATCH", body });

/** @param {string} name */
export const removeCampaign = (name) => request(at(name), { method: "DELETE" });

/** @param {string} name @param {string[]} seeds @returns {Promise<Evaluation>} */
export const evaluate = (name, seeds) => json(`${at(name)}/evaluation`, { method: "POST", body: { seeds } });
