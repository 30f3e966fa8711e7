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
  chosen_by: number;
  first_choice_of: number;
}

export interface Upload {
  name: string;
  /** Not a Blob, which WebKit does not let the worker of a local file read. */
  bytes: Uint8Array<ArrayBuffer>;
  /** Tells apart two files of one name. */
  version: number;
}

export interface Request {
  verb: "rules" | "liken" | "sort" | "inspect" | "allocate" | "explain" | "compare" | "save";
  fields?: Record<string, string | string[]>;
  files?: Upload[];
  settings?: Setting[];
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

export interface Likeness {
  same_header: boolean;
  same_content: boolean;
}

/** A column beside people's names that sorts them into groups. */
export interface GroupColumn {
  header: string;
  /** Empty for numbers that are too many to be groups. */
  values: string[];
  is_numeric: boolean;
  may_give_turns: boolean;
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
  has_supervisors: boolean;
  periods: string[];
  group_columns: GroupColumn[];
  /** Names to suggest while typing. A large market has only its first ones here. */
  agent_names: string[];
  closable: string[];
  /** The headers of the columns that only the handouts use. */
  handout_columns: string[];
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

export interface Alternative {
  title: string;
  sentence: string;
  /** Empty for the recommended one. */
  rule: string;
}

export interface Compared {
  alternatives: Alternative[];
  /** HTML, as in a `Report`. */
  table: string;
  folds: string;
}

export interface Explanation {
  why: string;
  choices: { job: string; rank: string }[];
}
