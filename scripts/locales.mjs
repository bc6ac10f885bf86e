// @ts-check Prints the table of number and date formats that expressions use, from the Unicode CLDR data
// inside Node.js:
//   node scripts/locales.mjs > src/FrameFarm.Animation/Locales/locales.tsv

const tags =
  `en en-AU en-CA en-GB en-IE en-IN en-NZ en-SG en-ZA af ar ar-AE ar-EG ar-MA ar-SA bg bn ca cs da de de-AT de-CH el
  es es-419 es-AR es-CL es-CO es-MX es-PE es-US et eu fa fi fil fr fr-BE fr-CA fr-CH ga gl he hi hr hu id is it it-CH ja ko lt lv ms
  nb nl nl-BE no pl pt pt-PT ro ru sk sl sr sv sw ta th tr uk ur vi zh zh-Hant zh-HK zh-TW`.split(/\s+/);
const currencies = Intl.supportedValuesOf("currency");
const majorCurrencies =
  `AED ARS AUD BDT BGN BRL CAD CHF CLP CNY COP CZK DKK EGP EUR GBP HKD HUF IDR ILS INR IRR ISK JPY KES KRW MAD MXN
  MYR NOK NZD PEN PHP PKR PLN RON RSD RUB SAR SEK SGD THB TRY TWD UAH USD VND XAF XOF ZAR`.split(/\s+/);

/** @param {string} tag @param {string} currency */
const money = (tag, currency) => new Intl.NumberFormat(tag, { style: "currency", currency });

/** @param {{type: string, value: string}[]} parts @param {string} type */
const partOf = (parts, type) => parts.find((part) => part.type === type)?.value ?? "";

/** The number is # and the currency is ¤. @param {Intl.NumberFormat} format @param {number} sample */
const pattern = (format, sample) =>
  format
    .formatToParts(sample)
    .map(({ type, value }) =>
      type === "currency"
        ? "¤"
        : type === "integer"
          ? "#"
          : ["decimal", "fraction"].includes(type)
            ? ""
            : value,
    )
    .join("");

/**
 * The decimal mark, the group mark, the fewest digits that are grouped, and the size of later groups. @param
 * {Intl.NumberFormat} format
 */
function marks(format) {
  const parts = format.formatToParts(1234567890.5);
  const groups = parts.filter((part) => part.type === "integer");
  const fewest = partOf(format.formatToParts(1000), "group") ? 4 : 5;
  return [partOf(parts, "decimal"), partOf(parts, "group"), fewest, groups[1].value.length].join("|");
}

/** @param {string} tag @param {Intl.DateTimeFormatOptions} options @param {number} count @param {(index: number) => number} time */
function names(tag, options, count, time) {
  const format = new Intl.DateTimeFormat(tag, { ...options, timeZone: "UTC", calendar: "gregory" });
  /** @param {number} index */
  const name = (index) =>
    options.hour ? partOf(format.formatToParts(time(index)), "dayPeriod") : format.format(time(index));
  return Array.from({ length: count }, (_, index) => name(index)).join("|");
}

/**
 * Each short form of large numbers, after the power of ten from which it serves and that of its unit.
 *
 * @param {string} tag
 */
function compactForms(tag) {
  const format = new Intl.NumberFormat(tag, { notation: "compact", useGrouping: false });
  const forms = [];
  let last = "0:#";
  for (let power = 3; power <= 16; power++) {
    const sample = 2 * 10 ** power;
    const digits = partOf(format.formatToParts(sample), "integer").length;
    const form = `${power + 1 - digits}:${pattern(format, sample)}`;
    if (form !== last) {
      forms.push(`${power}:${form}`);
    }
    last = form;
  }
  return forms.join("|");
}

/** @param {number} decimals */
const withDecimals = (decimals) =>
  currencies.filter((code) => money("en", code).resolvedOptions().maximumFractionDigits === decimals);

/** @param {string} tag @returns {Record<string, string>} */
function factsOf(tag) {
  const plain = new Intl.NumberFormat(tag);
  const dollars = new Intl.NumberFormat(tag, {
    style: "currency",
    currency: "USD",
    currencyDisplay: "narrowSymbol",
  });
  return {
    digits: Array.from({ length: 10 }, (_, digit) => plain.format(digit)).join(""),
    marks: marks(plain),
    negative: pattern(plain, -1),
    compact: compactForms(tag),
    moneyMarks: marks(dollars),
    money: `${pattern(dollars, 1)}|${pattern(dollars, -1)}`,
    noDecimals: withDecimals(0).join("|"),
    threeDecimals: withDecimals(3).join("|"),
    months: names(tag, { month: "long" }, 12, (month) => Date.UTC(2023, month)),
    shortMonths: names(tag, { month: "short" }, 12, (month) => Date.UTC(2023, month)),
    days: names(tag, { weekday: "long" }, 7, (day) => Date.UTC(2023, 0, 1 + day)),
    shortDays: names(tag, { weekday: "short" }, 7, (day) => Date.UTC(2023, 0, 1 + day)),
    halves: names(tag, { hour: "numeric", hour12: true }, 2, (half) => Date.UTC(2023, 0, 1, 9 + 6 * half)),
    ...Object.fromEntries(
      majorCurrencies.map((code) => [code, partOf(money(tag, code).formatToParts(1), "currency")]),
    ),
  };
}

console.log(
  `# Written by scripts/locales.mjs from Unicode CLDR ${process.versions.cldr}, © Unicode, Inc., under the Unicode licence.`,
);
for (const tag of tags) {
  /** @type {Record<string, string>} */
  const parent = tag === "en" ? {} : factsOf(tag.includes("-") ? tag.split("-")[0] : "en");
  const own = Object.entries(factsOf(tag)).filter(([name, value]) => value !== (parent[name] ?? name));
  if (own.length > 0) {
    console.log([tag, ...own.map(([name, value]) => `${name}=${value}`)].join("\t"));
  }
}
