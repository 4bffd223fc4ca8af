import { type MillraceError, unsupported } from '../errors/millrace-error.js';

/** Spark's functions that are missing here, each group with what to use in its place. */
const MISSING: readonly (readonly [names: RegExp, advice: string])[] = [
  [/^(try_)?to_number$/, 'Remove the signs with `regexp_replace`, and cast to double.'],
  [/^(json_tuple|schema_of_json|(try_)?parse_json)$/, 'Use `from_json` or `get_json_object`.'],
  [/^((try_)?variant_\w+|schema_of_variant(_agg)?|is_variant_null|to_variant_object)$/, 'Use `from_json`.'],
  [/^(from|to|schema_of)_csv$/, 'Use `split` or `concat_ws`, or read and write CSV files.'],
  [/^uniform$/, 'Scale `rand()`.'],
  [/^(hll|theta|tuple)_(sketch|union|intersection|difference)(_\w+)?$/, 'Use `approx_count_distinct`.'],
  [/^(kll_(sketch|merge)_\w+|histogram_numeric)$/, 'Use `percentile_approx`.'],
  [/^((try_)?to_time|make_time|current_time|time_(diff|trunc|(from|to)_\w+))$/, 'Use timestamps.'],
  [/^(session_window|window_time)$/, 'Use `lag` and `sum` over a window, or `date_trunc`.'],
  [/^(input_file_\w+|current_(catalog|database|schema|user)|session_user|collate|collation)$/, ''],
  [/^((from|to|schema_of)_xml|xpath(_\w+)?|(try_)?aes_(de|en)crypt|(try_)?reflect|java_method)$/, 'Write a `udf`.'],
  [/^(map_zip_with|randstr|sentences|try_make_(interval|timestamp_[ln]tz))$/, 'Write a `udf`.'],
];

/** The error for a function that Spark has, so that its name is not taken for a misspelling. */
export function unsupportedFunction(name: string): MillraceError | undefined {
  const group = MISSING.find(([names]) => names.test(name.toLowerCase()));
  return group && unsupported(`the function \`${name}\``, group[1]);
}
