// Works out which stories there are among the files that a user gives, and what goes with each.

import { zip } from "./zip.js";

/**
 * @typedef {{ path: string, file: File }} NamedFile Its path has the folders that were given with it.
 * @typedef {object} Project
 * @property {string} name That of its folder or file.
 * @property {string} type The media type of its body.
 * @property {string} [story] The story's path, if the body is a zip that the page makes.
 * @property {NamedFile[]} files
 * @property {() => Promise<Blob>} pack Makes the body.
 */

/** The first of these that a folder has is its story, as on the command line. */
const USUAL_NAMES = ["story.yaml", "story.yml", "story.json", "index.html"];
const STORY = /\.(ya?ml|json|html?|lottie)$/i;
const ZIP = "application/zip";

/** @type {[RegExp, string][]} What the API takes as it is. */
const TYPES = [
  [/\.json$/i, "application/json"],
  [/\.ya?ml$/i, "application/yaml"],
  [/\.zip$/i, ZIP],
];

/** @param {string} name */
export const isHidden = (name) => name.startsWith(".") || name === "Thumbs.db" || name === "desktop.ini";

/** @param {NamedFile} named */
const isLoose = ({ path }) => !path.includes("/");

/** @param {NamedFile} named */
const isZip = ({ path }) => /\.zip$/i.test(path);

/**
 * Loose stories share all the other files and folders. Without one, each folder is a project. So is each zip.
 * @param {NamedFile[]} given
 * @returns {Promise<Project[]>}
 */
export async function projectsIn(given) {
  const zips = given.filter((named) => isLoose(named) && isZip(named));
  const files = given.filter((named) => !zips.includes(named) && !named.path.split("/").some(isHidden));
  const stories = await storiesIn(files);
  const shared = files.filter((named) => !stories.includes(named));
  const projects =
    stories.length > 0
      ? stories.map((story) => projectOf(story.path, story, shared.length > 0 ? files : [story]))
      : await projectsInFolders(files);
  const all = [...projects, ...zips.map((named) => projectOf(named.path, named, [named]))];
  if (all.length === 0) {
    throw new Error("There is no story here. Give a .yaml, .json or .html story with its files, or a .zip.");
  }

  return all;
}

/**
 * @param {NamedFile[]} files
 * @returns {Promise<Project[]>}
 */
async function projectsInFolders(files) {
  const nested = files.filter((named) => !isLoose(named));
  const projects = [];
  for (const [folder, own] of Map.groupBy(nested, ({ path }) => path.split("/")[0])) {
    const inside = own.map(({ path, file }) => ({ path: path.slice(folder.length + 1), file }));
    const stories = await storiesIn(inside);
    const [usual] = USUAL_NAMES.flatMap((name) => stories.filter(({ path }) => path.toLowerCase() === name));
    const chosen = usual ? [usual] : stories;
    const found = chosen.map((story) => projectOf(chosen.length > 1 ? story.path : folder, story, inside));
    projects.push(...(found.length > 0 ? found : await projectsInFolders(inside)));
  }

  return projects;
}

/**
 * The loose files that are stories, and not parts of one, as a scene's file or a table is. YAML comes first.
 * @param {NamedFile[]} files
 */
async function storiesIn(files) {
  const candidates = files.filter((named) => isLoose(named) && STORY.test(named.path));
  if (files.length === 1) {
    return candidates;
  }

  const texts = await Promise.all(candidates.map(({ file }) => textOf(file)));
  const stories = candidates.filter(({ path }, at) => {
    const isPart = texts.some((text, other) => other !== at && mentions(text, path));
    const isData = /\.json$/i.test(path) && !/"(scenes|layers|config)"\s*:/.test(texts[at]);
    return /^story\.ya?ml$/i.test(path) || (!isPart && (USUAL_NAMES.includes(path.toLowerCase()) || !isData));
  });
  return stories.toSorted((a, b) => Number(/\.ya?ml$/i.test(b.path)) - Number(/\.ya?ml$/i.test(a.path)));
}

/**
 * Leaves out YAML's comments, and the zero bytes that UTF-16 has among plain letters.
 * @param {File} file
 */
async function textOf(file) {
  return (await file.text()).replaceAll("\0", "").replace(/^\s*# .*/gm, "");
}

/**
 * @param {string} text
 * @param {string} name Not as the end of a longer one.
 */
function mentions(text, name) {
  const before = text.split(name).slice(0, -1);
  return before.some((part) => !/[\p{L}\p{N}_.-]/u.test(part.at(-1) ?? ""));
}

/**
 * @param {string} name
 * @param {NamedFile} story
 * @param {NamedFile[]} files
 * @returns {Project}
 */
function projectOf(name, story, files) {
  const type = TYPES.find(([pattern]) => pattern.test(story.path))?.[1];
  return files.length === 1 && type
    ? { name, type, files, pack: async () => story.file }
    : { name, type: ZIP, story: story.path, files, pack: () => zip(files) };
}
