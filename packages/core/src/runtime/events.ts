/** What a session's jobs tell whoever watches them. */
export type JobEvent =
  | {
      readonly kind: 'progress';
      readonly job: number;
      readonly jobName: string;
      readonly stageName: string;
      readonly done: number;
      readonly tasks: number;
    }
  | { readonly kind: 'warning'; readonly job: number; readonly message: string }
  /** The job is about to give its caller a result, or has ended. */
  | { readonly kind: 'yield'; readonly job: number };

export type JobListener = (event: JobEvent) => void;
