// What the preview's routes answer. /openapi.json describes them in full.

export interface Place {
  file: string;
  line: number;
  column: number;
}

export interface Diagnostic extends Place {
  path: string;
  message: string;
}

/** Some frames. The end is the one after the last. */
export interface Frames {
  start: number;
  end: number;
}

export interface Stretch extends Frames {
  name: string;
}

export interface MovingElement {
  name: string;
  scene: string | null;
  text: string;
  tracks: Stretch[];
}

export interface MediaLane {
  kind: "sound" | "clip" | "captions";
  name: string;
  tracks: Stretch[];
  waveform: string | null;
}

export interface Story {
  hash: string;
  width: number;
  height: number;
  fps: number;
  frameCount: number;
  score: {
    scenes: Stretch[];
    transitions: Stretch[];
    markers: { name: string; frame: number }[];
    elements: MovingElement[];
  };
  sound: string | null;
  media: MediaLane[];
}

export interface FormField {
  name: string;
  kind: "text" | "number" | "boolean" | "colour" | "list" | "json" | "image" | "clip" | "sound";
  description: string | null;
  isRequired: boolean;
  value: string;
  edit: string | null;
}

export interface ViewStamp {
  server: string;
  number: number;
}

export interface Preview {
  revision: string;
  name: string;
  story: Story | null;
  error: Diagnostic | null;
  warnings: Diagnostic[];
  view: ViewStamp;
  fields: FormField[];
  faultyField: string | null;
  table: { name: string; row: number; rowCount: number } | null;
  sizes: string[];
  size: string | null;
}

export interface PickedElement {
  name: string;
  text: string;
  scene: string | null;
  box: [x: number, y: number, width: number, height: number];
  source: Place | null;
}
