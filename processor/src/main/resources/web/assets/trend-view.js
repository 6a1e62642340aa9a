import { html, nothing } from "lit-html";
import { count, moment, shares, signed } from "./format.js";
import "./time-chart.js";

/** @import { Chart } from "./time-chart.js" */
/** @import { History } from "./types.js" */

/** @type {Chart} */
const FORECAST = {
  lines: [
    { label: "These seeds", colour: "seed", value: (point) => point.forecast?.effective },
    { label: "Best-connected", colour: "quiet", dashed: true, value: (point) => point.baseline?.effective },
  ],
  format: signed,
  tick: (value) => value.toLocaleString("en", { notation: "compact" }).replace("-", "−"),
};

/** @type {Chart} */
const MOOD = {
  lines: [
    { label: "For", colour: "positive", value: (point) => shares(point.mood).positive },
    { label: "Neutral", colour: "neutral", value: (point) => shares(point.mood).neutral },
    { label: "Against", colour: "negative", value: (point) => shares(point.mood).negative },
  ],
  format: (percent) => `${count(percent)}%`,
  tick: (percent) => `${percent}%`,
};

/** @param {History} history */
export const trendView = ({ points }) => html`
  <div class="pair">
    <section class="card">
      <header>
        <h2>Forecast over time</h2>
        <p>Net opinion among the accounts reached, at each ranking</p>
      </header>
      <time-chart .chart=${FORECAST} .points=${points}></time-chart>
    </section>
    <section class="card">
      <header>
        <h2>Mood over time</h2>
        <p>Share of the campaign's accounts, by their own opinion</p>
      </header>
      <time-chart .chart=${MOOD} .points=${points}></time-chart>
    </section>
  </div>
`;

/** @param {History} history */
export function alertsView({ alerts }) {
  if (alerts.length === 0) return nothing;
  return html`
    <section class="card alerts">
      <header>
        <h2>Alerts</h2>
        <p>When the mood or the forecast moved past the campaign's threshold</p>
      </header>
      <ul>
        ${alerts.map(({ asOf, message }) => html`<li><time class="quiet number" datetime=${asOf}>${moment(asOf)}</time>${message}</li>`)}
      </ul>
    </section>
  `;
}
