import { type ServiceError, status } from '@grpc/grpc-js';
import { MillraceError } from '@millrace/core';
import { decode, type ErrorDetail } from '../protocol/messages.js';

/** What Spark attaches to a failed call. */
export interface ErrorInfo {
  readonly errorClass?: string;
  readonly errorId?: string;
}

/** Takes secrets out of the server's text. It comes before any cut, which could leave half of one. */
type Redact = (text: string) => string;

const MOST_CAUSES = 4;
const LONGEST_MESSAGE = 2000;

/** Spark offers this way out, which a session of ours does not have. */
const ANSI_HINT = / If necessary set "?spark\.sql\.ansi\.enabled"? to "false"[^.]*\./g;

const ADVICE: readonly (readonly [RegExp, string])[] = [
  [
    /StackOverflowError/,
    'If this is a fit of ALS, start Spark with spark.checkpoint.dir set to a folder that all executors reach. If it is a long chain of steps, write a frame to Parquet part of the way, and read it back.',
  ],
  [
    /No suitable driver|ClassNotFoundException: org\.postgresql/,
    "Start Spark with PostgreSQL's JDBC driver: --packages org.postgresql:postgresql:42.7.7.",
  ],
  [/INVALID_HANDLE\.SESSION_/, 'The server was restarted, or closed the session after a long pause. Connect again.'],
  [/PATH_NOT_FOUND/, "Paths are the cluster's, and a relative one starts at the folder where its driver runs."],
];

export function isCallError(thrown: unknown): thrown is ServiceError {
  return thrown instanceof Error && 'details' in thrown && 'metadata' in thrown;
}

export function errorInfoOf({ metadata }: ServiceError): ErrorInfo | undefined {
  const [bytes] = metadata.get('grpc-status-details-bin');
  if (!(bytes instanceof Uint8Array)) return undefined;
  const { details = [] } = decode<{ details?: { typeUrl: string; value: Uint8Array }[] }>('google.rpc.Status', bytes);
  const info = details.find(({ typeUrl }) => typeUrl.endsWith('/google.rpc.ErrorInfo'));
  return info && (decode<{ metadata?: ErrorInfo }>('google.rpc.ErrorInfo', info.value).metadata ?? {});
}

/** Whether the connection failed, and not the query. */
export function isBreak(error: ServiceError): boolean {
  if (error.details.includes('INVALID_CURSOR.DISCONNECTED')) return true;
  if (errorInfoOf(error) !== undefined) return false;
  const isReset = error.code === status.INTERNAL && /RST_STREAM|ECONNRESET|EPIPE|disconnect/i.test(error.details);
  return isReset || error.code === status.UNAVAILABLE || error.code === status.CANCELLED;
}

/** `chain` is the error and then its causes. The code is the first of their conditions, up to its dot. */
export function describeSparkError(chain: readonly ErrorDetail[], redact: Redact): { code: string; message: string } {
  const conditions = chain.map(({ sparkThrowable }) => sparkThrowable?.errorClass);
  const condition = conditions.find((name) => name !== undefined && !name.startsWith('_LEGACY'));
  const texts: string[] = [];
  for (const { message, errorTypeHierarchy = [] } of chain) {
    const text = redact(message || errorTypeHierarchy[0] || '')
      .split(/\n\tat |;\n'?[A-Z]/)[0]
      .replace(ANSI_HINT, '')
      .trim()
      .slice(0, LONGEST_MESSAGE);
    if (!texts.some((earlier) => earlier.includes(text))) texts.push(text);
  }
  const everything = chain.map(({ message, errorTypeHierarchy = [] }) => `${errorTypeHierarchy[0]}: ${message}`).join();
  const advice = ADVICE.filter(([pattern]) => pattern.test(everything)).map(([, text]) => text);
  const message = [`Spark: ${texts.slice(0, MOST_CAUSES).join('\nCaused by: ')}`, ...advice].join('\n');
  return { code: condition?.split('.')[0] ?? 'SPARK_ERROR', message };
}

/** For a call that Spark itself never saw, or turned away. */
export function describeCallError(
  error: ServiceError,
  server: string,
  usesTls: boolean,
  redact: Redact,
): { code: string; message: string } {
  const { code } = error;
  const details = redact(error.details);
  if (code === status.UNAUTHENTICATED || code === status.PERMISSION_DENIED) {
    const advice = 'Give the token as the option token, or in the address as /;token=….';
    return { code: 'SPARK_UNAUTHENTICATED', message: `Spark at ${server} refused access: ${details}. ${advice}` };
  }
  if (code === status.RESOURCE_EXHAUSTED)
    return { code: 'SPARK_ERROR', message: `A message to or from Spark at ${server} is too large: ${details}.` };
  if (code === status.UNKNOWN && details === '') {
    const advice = 'A plan of hundreds of steps can overflow its stack: write a frame to Parquet part of the way.';
    return { code: 'SPARK_ERROR', message: `Spark at ${server} failed, and only its log says why. ${advice}` };
  }
  const cause = details.replace(/^No connection established\. Last error: |\.? Resolution note:.*/gs, '');
  const advice = /certificate/i.test(cause)
    ? "Pass the server's authority as tls: { ca }, and use the name that its certificate has."
    : `Check that a Spark Connect server runs there, ${usesTls ? 'with' : 'without'} TLS.`;
  return { code: 'SPARK_CONNECTION_FAILED', message: `Cannot reach Spark at ${server}: ${cause}. ${advice}` };
}

/** As the engine reports it. */
export function cancellation({ reason }: AbortSignal): MillraceError {
  if (reason instanceof MillraceError) return reason;
  return new MillraceError('OPERATION_CANCELED', 'The query was cancelled by its signal.', { cause: reason });
}
