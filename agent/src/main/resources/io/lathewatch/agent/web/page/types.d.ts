// The API's JSON as the page uses it. docs/api.md describes each field.

type Level = "ok" | "warn" | "alarm" | "unknown" | "idle";
type Verdict = { level: Level; word: string; reason: string };
type Outcome = { done: boolean; message: string; question?: string };
type Forces = Record<"fc_n" | "ff_n" | "fp_n", number | null>;
type Health = { state: "ok" | "fault" | "off"; detail: string };
type Session = {
  may_change: boolean;
  faults: { name: string; caption: string }[];
};
type TracePoint = {
  time_s: number;
  measured: Forces;
  predicted: Forces | null;
  half_band: Forces | null;
};
type Signal = {
  sample_rate_hz: number;
  points: { time_s: number; least: Forces | null; most: Forces | null }[];
};
type Entry = { id: number; time: string; type: string; [field: string]: any };

interface Alarm {
  id: number;
  kind: string;
  level: "warn" | "alarm";
  cause: string;
  tool: number;
  time_s: number;
  evidence: string;
  next_step: string;
  active: boolean;
  acknowledged: boolean;
}

interface Edge {
  edge: number;
  state: "ok" | "warn" | "alarm";
  basis: string;
  vb_um: number | null;
  vb_sigma_um: number | null;
  vb_warn_um: number;
  vb_limit_um: number;
  cutting_time_s: number;
  remaining: { likely_s: number; least_s: number; most_s: number } | null;
  doubt: string | null;
  entries: EdgeEntry[];
}

interface EdgeEntry {
  id: number;
  kind: "measured-vb" | "new-edge";
  edge: number;
  vb_um: number | null;
  odd: boolean;
  withdrawable: boolean;
}

interface Material {
  name: string;
  basis: string;
  learned_cuts: number;
  last_cut: boolean;
  rests_on: string;
}

interface Tool {
  number: number;
  name: string;
  edge: Edge;
  materials: Material[];
  breakage: number | null;
}

interface Reading {
  number: number;
  pass: number;
  z_mm: number | null;
  diameter_mm: number;
  who: string;
  state: "taken" | "doubted" | "corrected" | "withdrawn";
}

interface Feature {
  name: string;
  limits_mm: number[] | null;
  gauged: {
    count: number;
    mean_um: number | null;
    cpk: number | null;
    cpk_interval: number[] | null;
  };
}

interface Pass {
  number: number;
  nominal_mm: number;
  offset_um: number | null;
  applied_um: number | null;
  measured: Forces | null;
  result_mm: number | null;
  gauged: boolean;
  written: boolean;
  expected_mm: number | null;
  expected_sigma_um: number | null;
  form: { offsets_um: number[] } | null;
}

interface Bore {
  number: number;
  tool: number;
  target_mm: number;
  pass_count: number;
  state: "working" | "finished" | "abandoned";
  reason: string;
  passes: Pass[];
  expected_error_um: number | null;
  error_sigma_um: number | null;
  taper_um: number | null;
  gauged_error_um: number | null;
  tolerance_um: number | null;
  part: number;
  serial: string | null;
  feature: string;
  verdict: "on-size" | "oversize" | "undersize" | "gauge-it" | "suspect" | null;
  readings: Reading[];
  form: { z_mm: number; error_um: number; sigma_um: number }[];
}

interface Steering {
  feed: {
    acting: boolean;
    percent: number | null;
    force_n: number | null;
    limit_n: number;
    detail: string;
  } | null;
  spindle: {
    acting: boolean;
    percent: number | null;
    frequency_hz: number | null;
    proposed_rpm: number | null;
    detail: string;
  } | null;
}

interface Status {
  machine: string;
  version: string;
  display_units: "mm" | "inch";
  started: string;
  age_ms: number;
  stale: boolean;
  armed: boolean;
  cutting: boolean;
  steering: Steering;
  sensor: Health;
  cnc: Health;
  storage: Health;
  pipeline: Health;
  counters: {
    sample_rate_hz: number | null;
    frames: number;
    frames_lost: number;
    cuts: number;
    latency_median_us: number | null;
    latency_p99_us: number | null;
  };
  control: {
    program: string | null;
    running: boolean | null;
    tool: number | null;
    spindle_rpm: number | null;
    feed_mm_min: number | null;
    override_percent: number | null;
  };
  tools: Tool[];
  alarms: Alarm[];
  bores: Bore[];
  earlier_bores: string;
  waiting_for_gauge: {
    bore: number;
    pass: number;
    waited_s: number;
    limit_s: number;
  } | null;
}
