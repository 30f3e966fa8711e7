// What passes between the page, its worker and src/fronts/page.

/** An option of the reader. `table` is the part of the table that it describes, or empty. */
export interface Setting {
  name: string;
  table: string;
  values: string[];
}

export interface Job {
  name: string;
  seats: number;
  minimum: number;
  may_close: boolean;
}

export interface Upload {
  name: string;
  content: Blob;
  /** Tells apart two files of one name. */
  version: number;
}

export interface Request {
  verb: "rules" | "sort" | "inspect" | "allocate" | "explain" | "compare" | "save";
  fields?: Record<string, string | string[]>;
  files?: Upload[];
  settings?: Setting[];
  /** The jobs whose limits were changed on the page. */
  amended?: Job[];
  /** Pins and bans, which apply after that. */
  pairs?: Setting[];
}

export type ToWorker = { engine: string; solver: string } | Request;
export type FromWorker = { spent: number } | { reply: Uint8Array<ArrayBuffer> } | { error: string; isFatal: boolean };

export interface Rule {
  name: string;
  in_plain_words: string;
  needs_both_sides: boolean;
}

export type Nouns = Record<"agent" | "agents" | "job" | "jobs", string>;

export interface Table {
  file: string;
  sheet?: string;
  part: string;
  row_count: number;
  columns: { header: string; role: string }[];
  lines: number[];
  rows: string[][];
}

export interface Fault {
  table: number;
  line: number;
  cells: string[];
  column?: number;
}

export interface Understood {
  tables: Table[];
  agent_count: number;
  job_count: number;
  pair_count: number;
  notes: string[];
  cautions: string[];
  /** Each is a rare spelling, and the common one that it may mean. */
  merges: [string, string][];
  nouns: Nouns;
  jobs: Job[];
  two_sided: boolean;
}

export interface Question {
  tables: Table[];
  message: string;
  answers: { label: string }[];
  /** For each answer, the settings that it makes. */
  settings: (Setting & { label: string })[][];
  fault?: Fault;
}

export type Reading = Understood | Question;

/** HTML from the library's own report, in which all of the user's text is escaped. */
export interface Report {
  lead: string;
  folds: string;
}

export interface Person {
  name: string;
  jobs: string[];
  standings: string[];
}

export interface Outcome extends Report {
  nouns: Nouns;
  command: string;
  /** Absent if there is no allocation. */
  people?: Person[];
  /** Whether the lead already says what changed since an earlier allocation. */
  lists_changes?: boolean;
  /** With periods: a row for each of the people, in their order. */
  timetable?: { headers: string[]; rows: string[][] };
}

export interface Explanation {
  why: string;
  choices: { job: string; rank: string }[];
}
