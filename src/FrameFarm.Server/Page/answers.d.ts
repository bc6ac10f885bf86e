// What the server's routes answer. /openapi.json describes them in full.

export interface About {
  formats: string[];
  hasPreview: boolean;
}

export type State = "queued" | "running" | "succeeded" | "failed" | "cancelled";

export interface Job {
  id: string;
  name: string | null;
  team?: string;
  state: State;
  template?: string;
  batch?: string;
  row?: number;
  warnings?: string[];
  format: string;
  priority: number;
  frameCount: number;
  framesDone: number;
  framesRendered: number;
  framesCached: number;
  error: string | null;
  waitReason: string | null;
  submittedAt: string;
  startedAt: string | null;
  finishedAt: string | null;
}

export interface JobPage {
  jobs: Job[];
  next: number | null;
  total: number;
}

/** It has the number of its rows in each state. */
export interface Batch extends Record<State, number> {
  id: string;
  name: string | null;
  team?: string;
  state: State;
  format: string;
  template: string | null;
  total: number;
  failedRows: { row: number; job: string; error: string }[];
  warnings: string[];
  waitReason: string | null;
  submittedAt: string;
}

export interface BatchPage {
  batches: Batch[];
  next: number | null;
}

export interface TemplateVariable {
  name: string;
  type: "text" | "number" | "boolean" | "colour" | "list" | "image" | "clip" | "sound" | null;
  description: string | null;
  required: boolean;
  default?: unknown;
}

export interface Template {
  name: string;
  version: number;
  team?: string;
  createdAt: string;
  variables: TemplateVariable[];
  warnings: string[];
}

export interface FrameRange {
  start: number;
  count: number;
  state: "waiting" | "rendering" | "done" | "failed";
  node: string | null;
  isCached: boolean;
  isRetried: boolean;
}

export interface JobDetails {
  job: Job;
  outputName: string;
  width: number;
  height: number;
  fps: number;
  warnings: string[];
  ranges: FrameRange[];
}

export interface FarmNode {
  name: string;
  workers: number;
  busy: number;
  versions: { engine: string; encoder: string | null; browser: string | null };
  state: "active" | "draining" | "setAside";
}
