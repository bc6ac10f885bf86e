import { poll, queue, repeat } from "../api.js";
import { part } from "../dom.js";
import { acceptProjects } from "../files/intake.js";
import { mention } from "../notices.js";
import { showList } from "./list.js";
import { showNodes } from "./nodes.js";
import { optionsIn } from "./options.js";

/** @import { Project } from "../files/projects.js" */

const form = part("submit", HTMLFormElement);

/** @param {AbortSignal} signal */
export function showFarm(signal) {
  document.title = "Jobs · FrameFarm";
  part("submit-command").textContent = `framefarm render story.yaml -o story.mp4 --farm ${location.origin}`;
  const list = showList(part("farm-list"), signal);
  acceptProjects(form, signal, async (project) => {
    await submit(project);
    mention(`${project.name} is queued.`);
    list.showNewest();
  });
  repeat(signal, async () => {
    showNodes(await poll("nodes", signal));
    return 1000;
  });
}

/** @param {Project} project */
async function submit({ name, story, type, files, pack }) {
  const query = new URLSearchParams({ ...optionsIn(form), name, ...(story ? { story } : {}) });
  await queue(`jobs?${query}`, { headers: { "Content-Type": type }, body: await pack() }, files);
}
