// What running animations make of each element. The browser has mixed the values, so the painter need not.

import { customPropertiesInKeyframes } from "./sheets.js";

const NOT_PROPERTIES = new Set(["offset", "computedOffset", "easing", "composite"]);

/** @type {WeakMap<KeyframeEffect, string[]>} */
const properties = new WeakMap();

/**
 * The computed values of the animated properties, as CSS, by element and then by pseudo-element.
 * @param {Animation[]} animations
 */
export function animatedValues(animations) {
  /** @type {Map<Element, Record<string, Set<string>>>} */
  const names = new Map();
  const inKeyframes = once(customPropertiesInKeyframes);
  for (const animation of animations) {
    const { effect } = animation;
    if (effect instanceof KeyframeEffect && effect.target && effect.getComputedTiming().progress !== null) {
      const ofElement = names.get(effect.target) ?? {};
      const ofPart = (ofElement[effect.pseudoElement ?? ""] ??= new Set());
      propertiesOf(animation, effect, inKeyframes).forEach((name) => ofPart.add(name));
      names.set(effect.target, ofElement);
    }
  }

  return new Map(Array.from(names, ([element, parts]) => [element, valuesOf(element, parts)]));
}

/**
 * @param {Element} element
 * @param {Record<string, Set<string>>} parts
 */
function valuesOf(element, parts) {
  /** @type {Record<string, string>} */
  const values = {};
  for (const [pseudo, names] of Object.entries(parts)) {
    const style = getComputedStyle(element, pseudo);
    const declarations = Array.from(names, (name) => [name, style.getPropertyValue(name)]);
    values[pseudo] = declarations.flatMap(([name, value]) => (value ? `${name}: ${value}` : [])).join("; ");
  }

  return values;
}

/**
 * @template T
 * @param {() => T} compute
 */
function once(compute) {
  /** @type {T | undefined} */
  let value;
  return () => (value ??= compute());
}

/**
 * @param {Animation} animation
 * @param {KeyframeEffect} effect
 * @param {() => Map<string, string[]>} inKeyframes
 */
function propertiesOf(animation, effect, inKeyframes) {
  let names = properties.get(effect);
  if (!names) {
    const keys = new Set(effect.getKeyframes().flatMap(Object.keys));
    names = [...keys].filter((key) => !NOT_PROPERTIES.has(key)).map(cssNameOf);
    if (animation instanceof CSSAnimation) {
      // Chromium leaves these out of the keyframes that it lists.
      names.push(...(inKeyframes().get(animation.animationName) ?? []));
    }

    properties.set(effect, names);
  }

  return names;
}

/** @param {string} key As a keyframe has it, such as `backgroundColor`, `cssFloat` or `--angle`. */
function cssNameOf(key) {
  if (key.startsWith("--")) {
    return key;
  }

  const dashed = key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  return dashed.replace(/^css-/, "").replace(/^webkit-/, "-webkit-");
}
