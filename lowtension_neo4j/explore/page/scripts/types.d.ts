// What the server takes and gives. bodies.py and views.py are the other side.

type Counts = Record<string, number>;

/** The options of `convene` that the page has a control for. One that is absent has its default. */
interface Options {
  include?: string[];
  exclude?: string[];
  independentOf?: string[];
  /** Each as `PROPERTY=VALUE`, as are those `without`. */
  only?: string[];
  without?: string[];
  leeway?: number;
  connectors?: number;
  context?: string;
  asTeam?: boolean;
  holders?: number | Counts;
  maxSkills?: number;
  minPapers?: number;
  minSize?: number;
  maxSize?: number;
  activeSince?: number;
  conflictYears?: number;
  maxPer?: Counts;
  minDistinct?: Counts;
  introduce?: boolean;
  compact?: boolean;
  weighted?: boolean;
  missingProfiles?: string;
  /** Each as `TOPIC=PERSON`. */
  seat?: string[];
  algorithm?: string;
  effort?: number;
  timeLimit?: number;
  randomSeed?: number;
}

/** A part of a network. */
interface Part {
  since?: number;
  until?: number;
  venue?: string[];
  ego?: string;
  radius?: number;
  minJointPapers?: number;
  profile?: string;
}

interface Question {
  network: string;
  topics: string[];
  /** The point of the curve that was chosen. */
  size?: number;
  /** Those who hold their places after a swap, though the user has not chosen to keep them. */
  staying?: string[];
  /** In place of the command's. */
  selection?: Part;
  options: Options;
}

interface Paper {
  title: string;
  url: string | null;
}

interface Expertise {
  topic: string;
  standing: string;
  papers: Paper[];
}

interface Member {
  id: string;
  name: string;
  role: "seed" | "expert" | "connector" | "member";
  /** Their institution, their years, and whatever else is known. */
  about: string[];
  doubts: string[];
  /** Whether they may be two people, or stand under further names. */
  mayBeMisread: boolean;
  expertise: Expertise[];
  writesOn: string[];
}

interface Candidate {
  id: string;
  name: string;
  about: string[];
  doubts: string[];
  expertise: Expertise;
  /** Why a rule leaves them out. */
  barred?: string | null;
}

interface Tie {
  source: string;
  target: string;
  introduction: boolean;
  /** Of the group's tension. */
  share: number;
  basis: string;
  papers: Paper[];
}

interface Point {
  size: number;
  tension: number;
  introductions: number;
}

interface Answer extends Point {
  /** By which the server knows this very group. */
  key: string;
  name: string;
  summary: string;
  topics: string[];
  members: Member[];
  ties: Tie[];
  reserves: Candidate[];
  notes: string[];
  command: string | null;
  cypher: string | null;
}

interface StoredAnswer extends Answer {
  question: Question;
  browser: string;
}

interface Replacement extends Point {
  people: Member[];
  alsoCome: string[];
  alsoGo: string[];
}

interface State {
  networks: string[];
  /** The one that was asked about, or else the one to open first. */
  network: string;
  canSave: boolean;
  /** It rises with each load and each decision. */
  revision: number;
  /** Differs after any other edit too, where the server can tell, and after a restart. */
  edits: string | null;
  /** The command that has half written the network. */
  unfinished: string | null;
  isBeingWritten: boolean;
  /** The change that some page has asked for. */
  running: { network: string; title: string } | null;
  /** A change whose page went before its end. This is said once. */
  ended: Outcome | { error: string } | null;
}

interface Starter {
  topics: string[];
  people: string[];
  options: Options;
}

interface Overview {
  summary: string;
  selection: Part;
  properties: string[];
  hasPapers: boolean;
  hasYears: boolean;
  canMerge: boolean;
}

interface Task {
  description: string;
  done: number;
  total: number | null;
}

interface Outcome {
  network: string;
  title: string;
  /** Its id in the history. */
  entry?: string | null;
  report?: LoadReport;
}

interface LoadReport {
  papers: number;
  people: number;
  coauthorships: number;
  added: { papers: number; people: number };
  largestPartShare: number;
  likelyDuplicates: number;
  notes: string[];
}

interface Merger {
  id: string;
  into: string;
  name: string;
  intoName: string;
  evidence: string;
}

interface Call {
  topics: string[];
  context: string;
  /** Whether it was only a list of topics. */
  isTyped: boolean;
  subjects: { topic: string; papers: number }[];
}

interface Library {
  files: { id: string; name: string; records: number }[];
  /** The latest first. */
  history: { id: string; kind: string; date: string; what: string }[];
}

interface Circle {
  coauthors: string[];
  institutions: string[];
  papers: (Paper & { reference: string; year: number | null; isStray: boolean })[];
}

interface Person {
  id: string;
  name: string;
  institution: string;
  country: string;
  email: string;
  institutions: string[];
  spellings: string[];
  lookalikes: { id: string; name: string; note: string; isLikely: boolean }[];
  circles: Circle[];
}

interface Reviewer {
  id: string;
  name: string;
  score: number;
  lead: boolean;
  fixed: boolean;
  about: string;
  doubts: string[];
  papers: Paper[];
}

interface Reviewed {
  conflicts: string;
  id: string;
  title: string;
  applicants: string[];
  warning: string | null;
  reviewers: Reviewer[];
  reserves: Reviewer[];
  leftOut: string[];
}

interface Assignment {
  key: string;
  name: string;
  headline: string;
  notes: string[];
  proposals: Reviewed[];
  asked: Pick<Assigning, "reviewers" | "load" | "maxSize" | "fix" | "exclude" | "conflicts">;
  names: Record<string, string>;
}

interface Assigning {
  network: string;
  batch: string;
  previous?: string;
  reviewers?: number;
  load?: number;
  maxSize?: number;
  fix: string[];
  exclude: string[];
  conflicts: [string, string, string][];
  rules?: Options;
}

interface Changes {
  load: FormData;
  merge: { network: string; agreed: Record<string, string>; refused: Record<string, string> };
  split: { network: string; person: string; papers: string[]; to?: string };
  correct: { network: string; person?: string } & Record<string, string | number | undefined>;
  undo: { network: string; entry?: string; source?: string; agreed?: string };
  remove: { network: string };
}

interface Calls {
  activity: [{ call: string }, Task | null];
  networks: [{ network: string }, State];
  successors: [{ network: string; ids: string[] }, Record<string, { id: string; name: string }>];
  overview: [{ network: string }, Overview];
  starters: [{ network: string }, Starter[]];
  topics: [{ network: string; text: string }, string[]];
  brief: [{ network: string; text: string; besides: string[] }, Call];
  isExport: [FormData, boolean];
  values: [{ network: string; text: string }, { property: string; value: string; note: string }[]];
  ranking: [
    { question: Question; topic: string; start: number },
    { people: Candidate[]; among: number },
  ];
  library: [{ network: string }, Library];
  person: [{ network: string; person: string }, Person];
  proposals: [FormData, { batch: string; count: number; notes: string[] }];
  assign: [Assigning, Assignment];
  assignment: [{ network: string; name: string }, Assignment];
  saveAssignment: [{ key: string; name: string; replace: boolean }, null];
  document: [FormData, { text: string }];
  people: [{ network: string; text: string }, { id: string; name: string; note: string }[]];
  names: [{ network: string; ids: string[] }, Record<string, string>];
  group: [Question, Answer];
  sizes: [Question, Point[]];
  replacements: [{ key: string; member: string }, Replacement[]];
  save: [{ key: string; name: string; replace: boolean }, { browser: string }];
  repeat: [{ key: string }, { comes: string[]; goes: string[] }];
  results: [{ network: string }, { name: string; kind: string; size: number; createdAt: string }[]];
  result: [{ network: string; name: string }, StoredAnswer];
  load: [FormData, Outcome];
  likely: [{ network: string }, Merger[]];
  merge: [Changes["merge"], Outcome];
  split: [Changes["split"], Outcome];
  correct: [Changes["correct"], Outcome];
  undo: [Changes["undo"], Outcome];
  remove: [Changes["remove"], Outcome];
}
