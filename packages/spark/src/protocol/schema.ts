// The part of Spark Connect's protocol that we use. A test compares each field with Spark's own definitions.

const TYPES = `
message DataType {
  oneof kind {
    NULL null = 1; Binary binary = 2; Boolean boolean = 3; Byte byte = 4; Short short = 5; Integer integer = 6;
    Long long = 7; Float float = 8; Double double = 9; Decimal decimal = 10; String string = 11; Char char = 12;
    VarChar var_char = 13; Date date = 14; Timestamp timestamp = 15; TimestampNTZ timestamp_ntz = 16;
    Array array = 20; Struct struct = 21; Map map = 22;
  }
  message NULL {} message Binary {} message Boolean {} message Byte {} message Short {} message Integer {}
  message Long {} message Float {} message Double {} message String {} message Char {} message VarChar {}
  message Date {} message Timestamp {} message TimestampNTZ {} message Decimal {}
  message Array { DataType element_type = 1; bool contains_null = 2; }
  message StructField { string name = 1; DataType data_type = 2; bool nullable = 3; }
  message Struct { repeated StructField fields = 1; }
  message Map { DataType key_type = 1; DataType value_type = 2; bool value_contains_null = 3; }
}`;

const EXPRESSIONS = `
message Expression {
  oneof expr_type {
    Literal literal = 1; UnresolvedAttribute unresolved_attribute = 2; UnresolvedFunction unresolved_function = 3;
    ExpressionString expression_string = 4; UnresolvedStar unresolved_star = 5; Alias alias = 6; Cast cast = 7;
    LambdaFunction lambda_function = 10; Window window = 11; UnresolvedExtractValue unresolved_extract_value = 12;
    UnresolvedNamedLambdaVariable unresolved_named_lambda_variable = 14; SubqueryExpression subquery_expression = 21;
  }
  message Literal {
    oneof literal_type {
      DataType null = 1; bytes binary = 2; bool boolean = 3; int32 integer = 6; int64 long = 7; float float = 10;
      double double = 11; string string = 13;
    }
  }
  message UnresolvedAttribute { string unparsed_identifier = 1; }
  message UnresolvedFunction { string function_name = 1; repeated Expression arguments = 2; bool is_distinct = 3; }
  message ExpressionString { string expression = 1; }
  message UnresolvedStar {}
  message Alias { Expression expr = 1; repeated string name = 2; }
  message Cast {
    Expression expr = 1;
    oneof cast_to_type { DataType type = 2; string type_str = 3; }
    EvalMode eval_mode = 4;
    enum EvalMode { EVAL_MODE_UNSPECIFIED = 0; EVAL_MODE_TRY = 3; }
  }
  message LambdaFunction { Expression function = 1; repeated UnresolvedNamedLambdaVariable arguments = 2; }
  message UnresolvedNamedLambdaVariable { repeated string name_parts = 1; }
  message UnresolvedExtractValue { Expression child = 1; Expression extraction = 2; }
  message SortOrder {
    Expression child = 1; SortDirection direction = 2; NullOrdering null_ordering = 3;
    enum SortDirection { SORT_DIRECTION_UNSPECIFIED = 0; SORT_DIRECTION_ASCENDING = 1; SORT_DIRECTION_DESCENDING = 2; }
    enum NullOrdering { SORT_NULLS_UNSPECIFIED = 0; SORT_NULLS_FIRST = 1; SORT_NULLS_LAST = 2; }
  }
  message Window {
    Expression window_function = 1; repeated Expression partition_spec = 2; repeated SortOrder order_spec = 3;
    WindowFrame frame_spec = 4;
    message WindowFrame {
      FrameType frame_type = 1; FrameBoundary lower = 2; FrameBoundary upper = 3;
      enum FrameType { FRAME_TYPE_UNDEFINED = 0; FRAME_TYPE_ROW = 1; FRAME_TYPE_RANGE = 2; }
      message FrameBoundary { oneof boundary { bool current_row = 1; bool unbounded = 2; Expression value = 3; } }
    }
  }
}
message SubqueryExpression {
  int64 plan_id = 1; SubqueryType subquery_type = 2;
  enum SubqueryType { SUBQUERY_TYPE_UNKNOWN = 0; SUBQUERY_TYPE_SCALAR = 1; SUBQUERY_TYPE_EXISTS = 2; }
}`;

const RELATIONS = `
message Relation {
  RelationCommon common = 1;
  oneof rel_type {
    Read read = 2; Project project = 3; Filter filter = 4; Join join = 5; SetOperation set_op = 6; Sort sort = 7;
    Limit limit = 8; Aggregate aggregate = 9; LocalRelation local_relation = 11; Sample sample = 12;
    Offset offset = 13; Range range = 15; Repartition repartition = 17; ToDF to_df = 18;
    RepartitionByExpression repartition_by_expression = 27; CachedRemoteRelation cached_remote_relation = 37;
    WithRelations with_relations = 41; ChunkedCachedLocalRelation chunked_cached_local_relation = 45;
    Catalog catalog = 200; MlRelation ml_relation = 300;
  }
}
message RelationCommon { optional int64 plan_id = 2; }
message Read {
  oneof read_type { NamedTable named_table = 1; DataSource data_source = 2; }
  message NamedTable { string unparsed_identifier = 1; }
  message DataSource {
    optional string format = 1; optional string schema = 2; map<string, string> options = 3; repeated string paths = 4;
  }
}
message Project { Relation input = 1; repeated Expression expressions = 3; }
message Filter { Relation input = 1; Expression condition = 2; }
message Join {
  Relation left = 1; Relation right = 2; Expression join_condition = 3; JoinType join_type = 4;
  enum JoinType {
    JOIN_TYPE_UNSPECIFIED = 0; JOIN_TYPE_INNER = 1; JOIN_TYPE_FULL_OUTER = 2; JOIN_TYPE_LEFT_OUTER = 3;
    JOIN_TYPE_RIGHT_OUTER = 4; JOIN_TYPE_LEFT_ANTI = 5; JOIN_TYPE_LEFT_SEMI = 6;
  }
}
message SetOperation {
  Relation left_input = 1; Relation right_input = 2; SetOpType set_op_type = 3; optional bool is_all = 4;
  enum SetOpType { SET_OP_TYPE_UNSPECIFIED = 0; SET_OP_TYPE_UNION = 2; }
}
message Sort { Relation input = 1; repeated Expression.SortOrder order = 2; optional bool is_global = 3; }
message Limit { Relation input = 1; int32 limit = 2; }
message Offset { Relation input = 1; int32 offset = 2; }
message Aggregate {
  Relation input = 1; GroupType group_type = 2; repeated Expression grouping_expressions = 3;
  repeated Expression aggregate_expressions = 4;
  enum GroupType { GROUP_TYPE_UNSPECIFIED = 0; GROUP_TYPE_GROUPBY = 1; }
}
message LocalRelation { optional bytes data = 1; }
message ChunkedCachedLocalRelation { repeated string dataHashes = 1; }
message CachedRemoteRelation { string relation_id = 1; }
message Sample {
  Relation input = 1; double lower_bound = 2; double upper_bound = 3; optional int64 seed = 5;
  bool deterministic_order = 6;
}
message Range { optional int64 start = 1; int64 end = 2; int64 step = 3; optional int32 num_partitions = 4; }
message Repartition { Relation input = 1; int32 num_partitions = 2; optional bool shuffle = 3; }
message RepartitionByExpression {
  Relation input = 1; repeated Expression partition_exprs = 2; optional int32 num_partitions = 3;
}
message ToDF { Relation input = 1; repeated string column_names = 2; }
message WithRelations { Relation root = 1; repeated Relation references = 2; }
message Catalog { oneof cat_type { DropTempView drop_temp_view = 15; } }
message DropTempView { string view_name = 1; }`;

const MACHINE_LEARNING = `
message ObjectRef { string id = 1; }
message MlParams { map<string, Expression.Literal> params = 1; }
message MlOperator {
  string name = 1; string uid = 2; OperatorType type = 3;
  enum OperatorType { OPERATOR_TYPE_UNSPECIFIED = 0; OPERATOR_TYPE_ESTIMATOR = 1; }
}
message MlRelation {
  oneof ml_type { Transform transform = 1; Fetch fetch = 2; }
  message Transform { ObjectRef obj_ref = 1; Relation input = 3; MlParams params = 4; }
}
message Fetch {
  ObjectRef obj_ref = 1; repeated Method methods = 2;
  message Method {
    string method = 1; repeated Args args = 2;
    message Args { oneof args_type { Expression.Literal param = 1; Relation input = 2; } }
  }
}
message MlCommand {
  oneof command { Fit fit = 1; Delete delete = 3; }
  message Fit { MlOperator estimator = 1; optional MlParams params = 2; Relation dataset = 3; }
  message Delete { repeated ObjectRef obj_refs = 1; }
}
message MlCommandResult { MlOperatorInfo operator_info = 3; message MlOperatorInfo { ObjectRef obj_ref = 1; } }`;

const COMMANDS = `
message Plan { oneof op_type { Relation root = 1; Command command = 2; } }
message Command {
  oneof command_type {
    WriteOperation write_operation = 2; CreateDataFrameViewCommand create_dataframe_view = 3;
    CheckpointCommand checkpoint_command = 14;
    RemoveCachedRemoteRelationCommand remove_cached_remote_relation_command = 15; MlCommand ml_command = 17;
  }
}
message WriteOperation {
  Relation input = 1; optional string source = 2; oneof save_type { string path = 3; } SaveMode mode = 5;
  repeated string partitioning_columns = 7; map<string, string> options = 9;
  enum SaveMode {
    SAVE_MODE_UNSPECIFIED = 0; SAVE_MODE_APPEND = 1; SAVE_MODE_OVERWRITE = 2; SAVE_MODE_ERROR_IF_EXISTS = 3;
  }
}
message CreateDataFrameViewCommand { Relation input = 1; string name = 2; }
message CheckpointCommand { Relation relation = 1; bool local = 2; bool eager = 3; }
message CheckpointCommandResult { CachedRemoteRelation relation = 1; }
message RemoveCachedRemoteRelationCommand { CachedRemoteRelation relation = 1; }`;

/** The fields that every request has, at the numbers that this one gives them. */
const caller = (clientType: number, serverSession?: number): string =>
  `string session_id = 1; UserContext user_context = 2; optional string client_type = ${clientType};
  ${serverSession ? `optional string client_observed_server_side_session_id = ${serverSession};` : ''}`;

const CALLS = `
message UserContext { string user_id = 1; }
message KeyValue { string key = 1; optional string value = 2; }
message ConfigRequest {
  ${caller(4, 8)} Operation operation = 3;
  message Operation { oneof op_type { Set set = 1; GetOption get_option = 4; } }
  message Set { repeated KeyValue pairs = 1; }
  message GetOption { repeated string keys = 1; }
}
message ConfigResponse { repeated KeyValue pairs = 2; string server_side_session_id = 4; }
message AnalyzePlanRequest {
  ${caller(3, 17)}
  oneof analyze { Schema schema = 4; Explain explain = 5; SparkVersion spark_version = 10; Persist persist = 14; }
  message Schema { Plan plan = 1; }
  message Explain {
    Plan plan = 1; ExplainMode explain_mode = 2;
    enum ExplainMode { EXPLAIN_MODE_UNSPECIFIED = 0; EXPLAIN_MODE_SIMPLE = 1; EXPLAIN_MODE_CODEGEN = 3; }
  }
  message SparkVersion {}
  message Persist { Relation relation = 1; }
}
message AnalyzePlanResponse {
  oneof result { Schema schema = 2; Explain explain = 3; SparkVersion spark_version = 8; }
  message Schema { DataType schema = 1; }
  message Explain { string explain_string = 1; }
  message SparkVersion { string version = 1; }
}
message ReattachOptions { bool reattachable = 1; }
message ExecutePlanRequest {
  ${caller(4, 8)} Plan plan = 3; repeated RequestOption request_options = 5; optional string operation_id = 6;
  message RequestOption { ReattachOptions reattach_options = 1; }
}
message ExecutePlanResponse {
  string response_id = 13; Metrics metrics = 4;
  oneof response_type {
    ArrowBatch arrow_batch = 2; ResultComplete result_complete = 14; ExecutionProgress execution_progress = 18;
    CheckpointCommandResult checkpoint_command_result = 19; MlCommandResult ml_command_result = 20;
  }
  message ArrowBatch { int64 row_count = 1; bytes data = 2; }
  message ResultComplete {}
  message ExecutionProgress { repeated StageInfo stages = 1; message StageInfo { bool done = 5; } }
  message Metrics {
    repeated MetricObject metrics = 1;
    message MetricObject { string name = 1; int64 plan_id = 2; int64 parent = 3; map<string, MetricValue> execution_metrics = 4; }
    message MetricValue { int64 value = 2; string metric_type = 3; }
  }
}
message ReattachExecuteRequest { ${caller(4, 6)} string operation_id = 3; optional string last_response_id = 5; }
message ReleaseExecuteRequest {
  ${caller(4, 7)} string operation_id = 3;
  oneof release { ReleaseAll release_all = 5; ReleaseUntil release_until = 6; }
  message ReleaseAll {}
  message ReleaseUntil { string response_id = 1; }
}
message ReleaseExecuteResponse {}
message InterruptRequest {
  ${caller(3, 7)} InterruptType interrupt_type = 4; oneof interrupt { string operation_id = 6; }
  enum InterruptType { INTERRUPT_TYPE_UNSPECIFIED = 0; INTERRUPT_TYPE_OPERATION_ID = 3; }
}
message InterruptResponse {}
message ReleaseSessionRequest { ${caller(3)} }
message ReleaseSessionResponse {}
message AddArtifactsRequest {
  ${caller(6, 7)}
  oneof payload { Batch batch = 3; BeginChunkedArtifact begin_chunk = 4; ArtifactChunk chunk = 5; }
  message ArtifactChunk { bytes data = 1; int64 crc = 2; }
  message SingleChunkArtifact { string name = 1; ArtifactChunk data = 2; }
  message Batch { repeated SingleChunkArtifact artifacts = 1; }
  message BeginChunkedArtifact { string name = 1; int64 total_bytes = 2; int64 num_chunks = 3; ArtifactChunk initial_chunk = 4; }
}
message AddArtifactsResponse {
  repeated ArtifactSummary artifacts = 1;
  message ArtifactSummary { bool is_crc_successful = 2; }
}
message FetchErrorDetailsRequest { ${caller(4, 5)} string error_id = 3; }
message FetchErrorDetailsResponse {
  repeated Error errors = 2;
  message Error { repeated string error_type_hierarchy = 1; string message = 2; optional SparkThrowable spark_throwable = 5; }
  message SparkThrowable { optional string error_class = 1; }
}`;

/** The text of each package. */
export const SCHEMA = [
  `syntax = "proto3"; package spark.connect; ${TYPES} ${EXPRESSIONS} ${RELATIONS} ${MACHINE_LEARNING} ${COMMANDS} ${CALLS}`,
  'syntax = "proto3"; package google.protobuf; message Any { string type_url = 1; bytes value = 2; }',
  `syntax = "proto3"; package google.rpc;
  message Status { repeated google.protobuf.Any details = 3; }
  message ErrorInfo { string reason = 1; map<string, string> metadata = 3; }`,
];
