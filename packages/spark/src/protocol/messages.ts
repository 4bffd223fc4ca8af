import { MillraceError } from '@millrace/core';
import protobuf from 'protobufjs';
import { SCHEMA } from './schema.js';

/** A message of `schema.ts` as a plain object: fields in camelCase, enums by name, and 64-bit integers also as text. */
export type Message = Readonly<Record<string, unknown>>;

export interface WireType {
  readonly array?: { readonly elementType: WireType };
  readonly struct?: { readonly fields?: readonly { readonly name?: string; readonly dataType: WireType }[] };
  readonly map?: { readonly keyType: WireType; readonly valueType: WireType };
  readonly [kind: string]: object | undefined;
}

export interface OperatorMetrics {
  readonly name: string;
  readonly planId?: number;
  readonly parent?: number;
  readonly executionMetrics?: Readonly<Record<string, { readonly value?: number; readonly metricType: string }>>;
}

export interface ExecuteResponse {
  readonly responseId: string;
  readonly arrowBatch?: { readonly rowCount?: number; readonly data: Uint8Array };
  readonly executionProgress?: { readonly stages?: readonly { readonly done?: boolean }[] };
  readonly resultComplete?: object;
  readonly metrics?: { readonly metrics?: readonly OperatorMetrics[] };
  readonly checkpointCommandResult?: { readonly relation: Message };
  readonly mlCommandResult?: { readonly operatorInfo: { readonly objRef: Message } };
}

export interface ErrorDetail {
  readonly errorTypeHierarchy?: readonly string[];
  readonly message?: string;
  readonly sparkThrowable?: { readonly errorClass?: string };
}

/** What each call answers. A field at its default value is absent. */
export interface Responses {
  Config: { readonly pairs?: readonly { readonly value?: string }[]; readonly serverSideSessionId?: string };
  AnalyzePlan: {
    readonly schema?: { readonly schema: WireType };
    readonly explain?: { readonly explainString: string };
    readonly sparkVersion?: { readonly version: string };
  };
  Interrupt: object;
  ReleaseExecute: object;
  ReleaseSession: object;
  FetchErrorDetails: { readonly errors?: readonly ErrorDetail[] };
  AddArtifacts: { readonly artifacts?: readonly { readonly isCrcSuccessful?: boolean }[] };
}

/** Spark reads messages that nest up to 1,024 deep. */
const MAX_DEPTH = 1000;
protobuf.util.recursionLimit = Math.max(protobuf.util.recursionLimit, 2 * MAX_DEPTH);

export const root = new protobuf.Root();
for (const text of SCHEMA) protobuf.parse(text, root);
root.resolveAll();

export function encode(typeName: string, message: Message): Buffer {
  checkDepth(message, 0);
  const type = root.lookupType(typeName);
  const bytes = type.encode(type.fromObject(message)).finish();
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function decode<Result>(typeName: string, bytes: Uint8Array): Result {
  const type = root.lookupType(typeName);
  return type.toObject(type.decode(bytes), { longs: Number }) as Result;
}

function checkDepth(value: unknown, depth: number): void {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return;
  if (depth > MAX_DEPTH) {
    throw new MillraceError(
      'NESTING_TOO_DEEP',
      'The query chains more steps than Spark takes: a few hundred that each read the one before. Write a frame to Parquet part of the way, and read it back.',
    );
  }
  for (const part of Object.values(value)) checkDepth(part, depth + Number(!Array.isArray(value)));
}
