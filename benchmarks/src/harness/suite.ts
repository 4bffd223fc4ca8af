export interface Suite {
  readonly name: string;
  /** The size at which figures are published. The default is a tenth of it. A suite that reads no data has none. */
  readonly fullRows?: number;
  cases(settings: Settings): readonly Case[];
}

export interface Settings {
  readonly rows: number;
  readonly workers: number;
  /** Where generated data is kept between runs. */
  readonly dataFolder: string;
}

/** One piece of work: a line of the table. */
export interface Case {
  readonly name: string;
  /** The first entrant is Millrace, whose time is divided by each other's. All must give the same answer. */
  readonly entrants: readonly Entrant[];
  /** An earlier case of the suite, such as the same work on one worker, to set this one's time against. */
  readonly baseline?: string;
  /** Generates whatever data is not there yet. */
  prepare?(): Promise<void>;
}

/** A process that speaks the protocol of `protocol.ts`, and what it is opened with. */
export interface Entrant {
  readonly engine: string;
  readonly command: readonly string[];
  readonly input: unknown;
}
