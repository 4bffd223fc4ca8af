import { MillraceError } from '@millrace/core';

const STATUSES: Readonly<Record<string, number>> = {
  INVALID_PARAMETER_VALUE: 400,
  MALFORMED_REQUEST: 400,
  // A newcomer's ratings can be too large to solve for.
  SINGULAR_SYSTEM: 400,
  UNKNOWN_OPTION: 400,
  HOST_NOT_ALLOWED: 403,
  UNKNOWN_GENRE: 404,
  UNKNOWN_ITEM: 404,
  UNKNOWN_JOB: 404,
  UNKNOWN_ROUTE: 404,
  UNKNOWN_USER: 404,
  METHOD_NOT_ALLOWED: 405,
  BODY_TOO_LARGE: 413,
  UNSUPPORTED_FEATURE: 501,
};

/** `{ error, code }`, with the status that the code stands for. */
export function errorResponse(error: Error, headers: Record<string, string> = {}): Response {
  const code = error instanceof MillraceError ? error.code : 'INTERNAL_ERROR';
  return Response.json(
    { error: error.message, code },
    { status: STATUSES[code] ?? 500, headers: { 'x-content-type-options': 'nosniff', ...headers } },
  );
}
