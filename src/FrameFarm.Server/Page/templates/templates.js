import { poll, read, Refusal, repeat } from "../api.js";
import { fill, make, part } from "../dom.js";
import { acceptProjects } from "../files/intake.js";
import { mention } from "../notices.js";
import { count, moment } from "../words.js";

/**
 * @import { Template } from "../answers.js"
 * @import { Project } from "../files/projects.js"
 */

const nameField = part("upload-name", HTMLInputElement);

/** @param {AbortSignal} signal */
export function showTemplates(signal) {
  document.title = "Templates · FrameFarm";
  const refresh = async () => {
    /** @type {{ templates: Template[] }} */
    const { templates } = await poll("templates", signal);
    part("no-templates").hidden = templates.length > 0;
    fill(part("template-list"), templates, () => templates.map(describe));
    return 1500;
  };
  repeat(signal, refresh);
  acceptProjects(part("upload", HTMLFormElement), signal, async (project) => {
    const stored = await store(project);
    if (stored) {
      mention(`${stored.name} is stored as version ${stored.version}.`);
      await refresh().catch(() => {});
    }
  });
}

/**
 * Backends render a template's latest version, so one that the user has not named is not replaced unasked.
 * @param {Project} project
 * @returns {Promise<Template | undefined>}
 */
async function store(project) {
  const given = nameField.value.trim();
  const name = given || nameFor(project);
  const route = `templates/${encodeURIComponent(name)}`;
  if (!given && (await exists(route)) && !confirm(`Store this as a new version of the template "${name}"?`)) {
    return undefined;
  }

  const query = new URLSearchParams(project.story ? { story: project.story } : {});
  const headers = { "Content-Type": project.type };
  const stored = await read(`${route}?${query}`, { method: "PUT", headers, body: await project.pack() });
  nameField.value = "";
  return stored;
}

/** @param {Project} project */
function nameFor({ name }) {
  const stem = name.replace(/\.(ya?ml|json|html?|lottie|zip)$/i, "");
  const plain = stem.normalize("NFD").replace(/\p{M}/gu, "");
  return (
    plain
      .match(/[\w.]+/g)
      ?.join("-")
      .slice(0, 100) ?? "template"
  );
}

/** @param {string} route */
async function exists(route) {
  try {
    await poll(route);
    return true;
  } catch (error) {
    if (error instanceof Refusal && error.status === 404) {
      return false;
    }

    throw error;
  }
}

/** @param {Template} template */
function describe({ name, team, version, createdAt, variables, warnings }) {
  const href = `#/templates/${encodeURIComponent(name)}${team ? `?${new URLSearchParams({ team })}` : ""}`;
  const facts = [...(team ? [team] : []), `Version ${version}`, moment(createdAt)];
  const names = variables.map((variable) => variable.name).join(", ");
  const link = make(
    "a",
    { href },
    make("b", {}, name),
    make("span", { className: "muted" }, facts.join(" · ")),
    make("span", { className: "names muted" }, names || "No variables"),
    make("span", { className: "count", hidden: warnings.length === 0 }, count(warnings.length, "warning")),
  );
  return make("li", {}, link);
}
