/** What a person can do on the page. */

import { changeCampaign, evaluate, putCampaign, removeCampaign, useToken } from "./api.js";
import { nameOf } from "./format.js";
import { linkTo, refresh, source } from "./refresh.js";
import { explain, state, update } from "./state.js";

/** @import { Account, Campaign, Settings } from "./types.js" */

const TOAST_MS = 6000;
let toastTimer = 0;
let exclusions = Promise.resolve();

/** @param {string} toast */
function say(toast) {
  update({ toast });
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => update({ toast: undefined }), TOAST_MS);
}

/** Makes a change. A refusal shows in the dialog if that is open, where it can be mended. @param {() => Promise<unknown>} change @param {string} done */
async function attempt(change, done) {
  const endsAutomatic = state.campaigns.filter((campaign) => campaign.automatic).length > 1;
  if (state.editor) update({ editor: { ...state.editor, busy: true } });
  try {
    await change();
    update({ editor: undefined });
    say(endsAutomatic ? `${done} From now on, only your own campaigns are ranked.` : done);
    await refresh();
  } catch (failure) {
    if (state.editor) update({ editor: { ...state.editor, busy: false, error: explain(failure) } });
    else say(explain(failure));
  }
}

/** @param {string} token */
export function signIn(token) {
  useToken(token);
  return refresh();
}

/** @param {string} name @param {string[]} topics */
export const add = (name, topics) =>
  attempt(async () => {
    if (state.campaigns.some((campaign) => campaign.name === name && !campaign.automatic)) {
      throw new Error(`there is already a campaign named ${name}`);
    }
    await putCampaign(name, { topics });
    location.hash = linkTo(name);
  }, `Added ${name}.`);

/** @param {Campaign} campaign @param {Partial<Settings>} settings */
export const change = ({ name }, settings) => attempt(() => changeCampaign(name, settings), `Saved ${name}.`);

/** @param {Campaign} campaign */
export const remove = ({ name }) => attempt(() => removeCampaign(name), `Removed ${name}.`);

/** By id, which outlasts a change of handle. @param {Campaign} campaign @param {Account} account */
export const exclude = ({ name }, account) =>
  changeExcluded(name, (before) => [...new Set([...before, account.user])], `Excluded ${nameOf(account)}.`);

/** @param {Campaign} campaign @param {string} account as the campaign's settings name it */
export const readmit = ({ name }, account) =>
  changeExcluded(name, (before) => before.filter((other) => other !== account), "No longer excluded.");

/** Clicks take turns, so that each starts from the list that the one before it left. @param {string} name @param {(before: string[]) => string[]} edit @param {string} done */
function changeExcluded(name, edit, done) {
  const before = () => state.campaigns.find((campaign) => campaign.name === name)?.settings.exclude ?? [];
  exclusions = exclusions.then(() => attempt(() => changeCampaign(name, { exclude: edit(before()) }), done));
}

/** @param {Campaign} campaign @param {string[]} seeds */
export async function tryOut({ name }, seeds) {
  update({ trial: { ...state.trial, busy: true } });
  const trial = await evaluate(name, seeds).then(
    (value) => ({ value }),
    (failure) => ({ error: explain(failure) }),
  );
  if (state.open === name) update({ trial });
}

/** Fetched rather than linked, as a link cannot carry the token. @param {Campaign} campaign @param {"seeds.csv" | "graph.gexf"} file */
export async function download({ name }, file) {
  try {
    const href = URL.createObjectURL(await source.file(name, file));
    Object.assign(document.createElement("a"), { href, download: `${name}.${file}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } catch (failure) {
    say(explain(failure));
  }
}
