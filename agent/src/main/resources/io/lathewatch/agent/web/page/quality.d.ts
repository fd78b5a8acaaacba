type Naming = Record<"serial" | "order" | "batch", string | null>;
type PartSummary = Naming & {
  part: number;
  made_ms: number | null;
  result: string;
  level: string;
};
type FoundParts = { next: Naming; features: string[]; parts: PartSummary[] };
type GaugeView = {
  name: string;
  type: string;
  feature: string;
  fault: string | null;
  unit: "mm" | "inch" | "um";
  can_ask: boolean;
  next: {
    bore: number;
    pass: number | null;
    part: number;
    serial: string | null;
  } | null;
  named: boolean;
  held: { id: number; diameter_mm: number } | null;
  last: Outcome | null;
  ignored: string | null;
};
type CmmResult = {
  id: string;
  file: string;
  time_ms: number;
  rows: number;
  taken: number;
  fault: string;
  unmatched: {
    line: number;
    serial: string;
    feature: string;
    size_mm: number | null;
    fault: string;
  }[];
};
type CmmView = { folder: string; fault: string | null; files: CmmResult[] };
type ChartPoint = {
  part: number;
  serial: string | null;
  size_mm: number;
  range_mm: number | null;
  breaks: string[];
};
type Index = "cp" | "cpk" | "pp" | "ppk";
type ControlChart = {
  feature: string;
  target_mm: number;
  limits_mm: number[] | null;
  control: Record<
    "mean_mm" | "low_mm" | "high_mm" | "mean_range_mm" | "high_range_mm",
    number
  > | null;
  gauged: { count: number; note: string | null } & Record<
    Index,
    number | null
  > &
    Record<`${Index}_interval`, number[] | null>;
  points: ChartPoint[];
};
type EdgeLife = {
  tool: number;
  edge: number;
  whole: boolean;
  parts: number;
  cutting_time_s: number;
  condition: string;
  ended_ms: number | null;
};
