/** Functions that Spark has and gnista does not. They get an error that says so, and not "unknown function". */
import { unsupported } from "../errors.js";

export interface AbsentGroup {
  /** Completes "gnista does not support …". */
  readonly what: string;
  /** Whether its functions are row-wise, and so within the project's scope. */
  readonly rowWise: boolean;
  readonly names: RegExp;
}

function words(list: string): RegExp {
  return new RegExp(`^(${list.trim().split(/\s+/).join("|")})$`);
}

export const ABSENT: readonly AbsentGroup[] = [
  {
    what: "aggregates",
    rowWise: false,
    names: words(String.raw`
      \w+_agg(_\w+)? any any_value approx_\w+ avg bit_(and|or|xor) bool_(and|or) collect_\w+ corr count count_if
      count_min_sketch covar_\w+ every first first_value grouping grouping_id histogram_numeric kurtosis last
      last_value listagg max max_by mean measure median min min_by mode percentile\w* regr_\w+ skewness some std
      stddev\w* sum try_avg try_sum var_pop var_samp variance vector_avg vector_sum`),
  },
  {
    what: "window functions",
    rowWise: false,
    names: words(`
      counter_diff cume_dist dense_rank lag lead nth_value ntile percent_rank rank row_number session_window window
      window_time`),
  },
  {
    what: "generators",
    rowWise: false,
    names: words(`
      collations (pos|variant_)?explode(_outer)? inline(_outer)? json_tuple python_worker_logs range sql_keywords stack`),
  },
  { what: "nanosecond timestamps", rowWise: true, names: words("timestamp_nanos unix_nanos") },
  { what: "users and search paths", rowWise: true, names: words("current_path current_user session_user user") },
  { what: "XML", rowWise: true, names: words(String.raw`\w+_xml xpath\w*`) },
  { what: "sketches", rowWise: true, names: words(String.raw`(hll|kll|theta|tuple)_\w+`) },
  { what: "geometry", rowWise: true, names: words(String.raw`st_\w+`) },
  { what: "Avro", rowWise: true, names: words(String.raw`\w+_avro`) },
  { what: "Protobuf", rowWise: true, names: words(String.raw`\w+_protobuf`) },
  { what: "JVM reflection", rowWise: true, names: words("java_method reflect try_reflect") },
];

export function refuseIfKnown(name: string): void {
  const group = ABSENT.find(({ names }) => names.test(name));
  if (group) unsupported(`${group.what}, such as ${name}${group.rowWise ? "" : ": its queries work row by row"}`);
}
