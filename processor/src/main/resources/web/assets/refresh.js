/** Keeps the state in step with its source. A quiet stream costs two small requests a second, and a hidden tab none. */

import { ApiError, liveSource } from "./api.js";
import { reportSource } from "./report.js";
import { explain, NO_DETAIL, state, update } from "./state.js";

/** @import { Campaign } from "./types.js" */

const POLL_MS = 1000;
const RETRY_MS = 3000;

/** After a view that is computed from the graph, rest this many times as long as it took, to leave rankings the CPU. */
const REST = 4;

export const source = reportSource() ?? liveSource;

const computed = [lazily("network"), lazily("harm")];

export async function keepFresh() {
  update({ live: source === liveSource });
  addEventListener("hashchange", refresh);
  await refresh().catch(reportError);
  while (state.live) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    if (!document.hidden && state.link !== "signed-out") await refresh().catch(reportError);
  }
}

export async function refresh() {
  try {
    const status = await source.status?.();
    const campaigns = await source.campaigns().catch((failure) => {
      if (status?.state === "starting" && failure.status === 503) return [];
      throw failure;
    });
    const campaign = choose(campaigns);
    const open = campaign?.name;
    update({
      link: "connected",
      status,
      campaigns,
      open,
      ...(open === state.open && campaign?.latest ? {} : NO_DETAIL),
    });
    if (campaign?.latest) await loadDetail(campaign.name, campaign.latest.sequence);
  } catch (failure) {
    if (!(failure instanceof ApiError)) throw failure;
    // A 404 is a campaign that was removed between two requests; the next round will not list it.
    if (failure.status !== 404) update({ link: failure.status === 401 ? "signed-out" : "lost" });
  }
}

/** The campaign that the address names, else the one that is open, else the first. @param {Campaign[]} campaigns */
function choose(campaigns) {
  const named = (/** @type {string | null | undefined} */ name) => campaigns.find((campaign) => campaign.name === name);
  return named(new URLSearchParams(location.hash.slice(1)).get("campaign")) ?? named(state.open) ?? campaigns.at(0);
}

/** @param {string} name */
export const linkTo = (name) => `#${new URLSearchParams({ campaign: name })}`;

/** @param {string} name @param {number} sequence */
async function loadDetail(name, sequence) {
  if (state.ranking?.sequence !== sequence) {
    const [ranking, history] = await Promise.all([source.ranking(name), source.history(name)]);
    if (state.open !== name) return;
    update({ ranking, history });
  }
  for (const load of computed) void load(name, sequence);
}

/** Loads a slow view beside the polling, one request at a time. The last one stays on screen meanwhile. @param {"network" | "harm"} view */
function lazily(view) {
  let last = { name: "", notBefore: 0 };
  return async (/** @type {string} */ name, /** @type {number} */ sequence) => {
    const { value, error, busy } = state[view];
    const isResting = (value || error) && last.name === name && performance.now() < last.notBefore;
    if (busy || isResting || value?.sequence === sequence) return;
    const started = performance.now();
    update({ [view]: { value, error, busy: true } });
    const loaded = await source[view](name).then(
      (fresh) => ({ result: { value: fresh }, rest: REST * (performance.now() - started) }),
      (failure) => ({ result: { error: explain(failure) }, rest: RETRY_MS }),
    );
    if (state.open !== name) return;
    last = { name, notBefore: performance.now() + loaded.rest };
    update({ [view]: loaded.result });
  };
}
