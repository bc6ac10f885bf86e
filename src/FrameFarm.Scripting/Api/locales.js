// Warns of each use of a locale, since the interpreter has none of a browser's data for them.
import { shell } from "./host.js";

/** @param {string} name @param {unknown} locale */
function warnOf(name, locale) {
  if (locale !== undefined)
    shell.warn(`FrameFarm has no locales, so ${name} may not write as a browser does. Format it yourself.`);
}

for (const { prototype } of [Number, BigInt, Date, String]) {
  for (const name of Object.getOwnPropertyNames(prototype).filter((member) =>
    member.startsWith("toLocale"),
  )) {
    const format = Reflect.get(prototype, name);
    Reflect.set(
      prototype,
      name,
      /** @this {unknown} @param {unknown[]} values */ function (...values) {
        warnOf(name, values[0]);
        return format.apply(this, values);
      },
    );
  }
}

for (const name of Object.getOwnPropertyNames(Intl).filter(
  (member) => /^[A-Z]/.test(member) && member !== "Locale",
)) {
  const Original = Reflect.get(Intl, name);

  /** @param {unknown[]} values */
  function Warning(...values) {
    warnOf(`Intl.${name}`, values[0]);
    return new Original(...values);
  }

  Warning.prototype = Original.prototype;
  Reflect.set(Intl, name, Object.setPrototypeOf(Warning, Original));
}
