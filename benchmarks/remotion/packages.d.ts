// Only a comparison installs these packages, so the type check takes them on trust and checks the code around
// them.
declare module "@remotion/bundler";
declare module "@remotion/renderer";
declare module "react";
declare module "remotion";

declare namespace JSX {
  interface IntrinsicElements {
    div: object;
  }
}
