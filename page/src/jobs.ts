// The third step: each job with its seats, and how many chose it.
import { button, byId, capitalised, counted, element, inputById, plain, table } from "./dom";
import type { Job, Understood } from "./protocol";
import { type Change, mergeOf, type Said, say, understood } from "./state";

const MOST_SHOWN = 200;

type Size = Pick<Job, "seats" | "minimum" | "may_close">;

/** The setting `seats` for a job's new size. */
function sayingOf(job: string, { seats, minimum, may_close }: Size): Said {
  const least = Math.min(minimum, seats);
  const mayBeEmpty = may_close && least > 0;
  const words = least > 0 ? `${least} to ${seats} seats` : counted(seats, "seat", "seats");
  return {
    name: "seats",
    table: "",
    values: [job, `${mayBeEmpty ? "0," : ""}${least}-${seats}`],
    label: `${job}: ${words}${mayBeEmpty ? ", or closed" : ""}`,
  };
}

/** A job's inputs. They outlive each reading, so that what is being typed in the next row is not lost. */
class SizeInputs {
  readonly seats: HTMLInputElement;
  readonly minimum: HTMLInputElement;
  readonly mayClose: HTMLInputElement;

  constructor(
    private job: Job,
    change: Change,
  ) {
    const count = (ariaLabel: string): HTMLInputElement =>
      element("input", { type: "number", min: "0", required: true, ariaLabel });
    this.seats = count(`Seats of ${job.name}`);
    this.minimum = count(`Minimum of ${job.name}`);
    this.mayClose = element("input", { type: "checkbox", ariaLabel: `${job.name} may close` });
    for (const input of [this.seats, this.minimum, this.mayClose]) input.onchange = () => this.take(change);
    this.show(job, true);
  }

  show(job: Job, evenIfInUse = false): void {
    this.job = job;
    if (evenIfInUse || this.seats !== document.activeElement) this.seats.value = String(job.seats);
    if (evenIfInUse || this.minimum !== document.activeElement) this.minimum.value = String(job.minimum);
    this.mayClose.checked = job.may_close;
    this.mayClose.disabled = job.minimum === 0;
  }

  private take(change: Change): void {
    if (!this.seats.checkValidity() || !this.minimum.checkValidity()) {
      this.show(this.job, true);
      return;
    }
    const size = {
      seats: this.seats.valueAsNumber,
      minimum: this.minimum.valueAsNumber,
      may_close: this.mayClose.checked,
    };
    change(() => say(sayingOf(this.job.name, size)));
  }
}

let inputs = new Map<string, SizeInputs>();
/** All that the table shows outside its inputs. */
let shownText = "";

function seatsSentence({ jobs, agent_count, nouns, periods }: Understood): HTMLElement {
  const seats = jobs.reduce((sum, job) => sum + job.seats, 0);
  const over = periods.length > 0 ? ` over ${counted(periods.length, "period", "periods")}` : "";
  const count = `There ${seats === 1 ? "is" : "are"} ${counted(seats, "seat", "seats")} for ${counted(agent_count, nouns.agent, nouns.agents)}${over}.`;
  if (seats >= agent_count) return element("p", {}, count);
  const advice = jobs.every((job) => job.seats <= 1)
    ? `Each ${nouns.job} has just one. If that is too few, say so here.`
    : `At least ${counted(agent_count - seats, nouns.agent, nouns.agents)} will be left out unless you add some.`;
  return element("p", { className: "attention" }, `${count} ${advice}`);
}

function nameCell(job: Job, merges: [string, string][], change: Change): Node | string {
  const meant = merges.find(([spelling]) => spelling === job.name)?.[1];
  if (meant === undefined) return job.name;
  const merge = (): void => change(() => say(mergeOf(job.name, meant)));
  return element(
    "div",
    {},
    job.name,
    element("br"),
    button(`Same as ${meant}? Merge them`, merge, { className: "offer" }),
  );
}

function showTable(market: Understood, jobs: Job[], change: Change): void {
  const text = JSON.stringify([
    market.nouns,
    market.merges,
    jobs.map((job) => [job.name, job.first_choice_of, job.chosen_by]),
  ]);
  if (text === shownText) {
    for (const job of jobs) inputs.get(job.name)?.show(job);
    return;
  }
  shownText = text;
  inputs = new Map();
  const rows = jobs.map((job) => {
    const size = new SizeInputs(job, change);
    inputs.set(job.name, size);
    const demand = [job.first_choice_of, job.chosen_by].map((count) => count.toLocaleString("en"));
    return [nameCell(job, market.merges, change), size.seats, ...demand, size.minimum, size.mayClose];
  });
  const headers = [capitalised(market.nouns.job), "Seats", "First choice of", "Chosen by", "Minimum", "May close"];
  byId("jobs").replaceChildren(table("Seats and minimums", headers, rows));
}

export function showJobs(change: Change): void {
  const market = understood();
  byId("jobs").hidden = !market;
  byId("seats").replaceChildren(...(market ? [seatsSentence(market)] : []));
  byId("job-search").hidden = (market?.jobs.length ?? 0) <= MOST_SHOWN;
  if (!market) return;
  const wanted = plain(inputById("find-job").value);
  showTable(market, market.jobs.filter(({ name }) => plain(name).includes(wanted)).slice(0, MOST_SHOWN), change);
}
