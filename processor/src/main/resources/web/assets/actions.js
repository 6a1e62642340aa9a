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

/** The first campaign of one's own ends the automatic ones, so a change to any campaign asks first. @param {string} name */
function mayEndAutomatic(name) {
  const ending = state.campaigns.filter((campaign) => campaign.automatic && campaign.name !== name);
  const names = ending.map((campaign) => campaign.name).join(", ");
  const question = `This makes ${name} a campaign of your own, and ends the automatic ones with their charts: ${names}. You can add them again under Busiest topics. Go on?`;
  return ending.length === 0 || confirm(question);
}

/** Changes a campaign. A refusal shows in the dialog if that is open, where it can be mended. @param {string} name @param {() => Promise<unknown>} change @param {string} done */
async function attempt(name, change, done) {
  if (!mayEndAutomatic(name)) return;
  if (state.editor) update({ editor: { ...state.editor, busy: true } });
  try {
    await change();
    update({ editor: undefined });
    say(done);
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
  attempt(
    name,
    async () => {
      if (state.campaigns.some((campaign) => campaign.name === name && !campaign.automatic)) {
        throw new Error(`there is already a campaign named ${name}`);
      }
      await putCampaign(name, { topics });
      location.hash = linkTo(name);
    },
    `Added ${name}.`,
  );

/** @param {Campaign} campaign @param {Partial<Settings>} settings */
export const change = ({ name }, settings) => attempt(name, () => changeCampaign(name, settings), `Saved ${name}.`);

/** @param {Campaign} campaign */
export const remove = ({ name }) => attempt(name, () => removeCampaign(name), `Removed ${name}.`);

/** By id, which outlasts a change of handle. @param {Campaign} campaign @param {Account} account */
export const exclude = ({ name }, account) =>
  changeExcluded(name, (before) => [...new Set([...before, account.user])], `Excluded ${nameOf(account)}.`);

/** @param {Campaign} campaign @param {string} account as the campaign's settings name it */
export const readmit = ({ name }, account) =>
  changeExcluded(name, (before) => before.filter((other) => other !== account), "No longer excluded.");

/** Clicks take turns, so that each starts from the list that the one before it left. @param {string} name @param {(before: string[]) => string[]} edit @param {string} done */
function changeExcluded(name, edit, done) {
  const before = () => state.campaigns.find((campaign) => campaign.name === name)?.settings.exclude ?? [];
  exclusions = exclusions.then(() => attempt(name, () => changeCampaign(name, { exclude: edit(before()) }), done));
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
