import assert from "node:assert/strict";
import { test } from "node:test";
import { sees, texts } from "../harness.js";
import { ask, drop, idle, place, STORY } from "./farms.js";

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';

/**
 * Writes a story that fails or warns unless it has all its files, and gives their paths.
 * @param {string} folder
 * @param {string} name
 */
function writeProject(folder, name) {
  const story = "width: 32\nheight: 18\nfps: 10\nstylesheets: [look.css]\nscenes: [{file: part.yaml}]\n";
  place.write(`${folder}/bilder/größe 1.svg`, PICTURE);
  place.write(`${folder}/.git/story.yaml`, "Not a story");
  return [
    place.write(`${folder}/${name}`, story),
    place.write(`${folder}/part.yaml`, `{html: '<img src="bilder/größe 1.svg">', duration: 0.7s}`),
    place.write(`${folder}/look.css`, ""),
    place.write(`${folder}/rows.json`, '[{"name": "Ada"}]'),
    place.pathOf(`${folder}/bilder`),
  ];
}

/** @param {number} limit */
async function newest(limit) {
  /** @type {{ jobs: { name: string, frameCount: number, warnings?: string[] }[] }} */
  const { jobs } = await ask(idle, `jobs?limit=${limit}`);
  return jobs.map((job) => [job.name, job.frameCount, ...(job.warnings ?? [])]);
}

export function testFiles() {
  test("a folder, dropped or chosen, and a story with its files each make one job", async () => {
    const tab = await place.open(`${idle}/#/jobs?state=failed`);
    writeProject("dropped", "story.yaml");
    await drop(tab, place.pathOf("dropped"));
    await sees(tab, ".job b", "dropped");
    await drop(tab, ...writeProject("loose", "spring.yaml"));
    await sees(tab, ".job b", "spring.yaml");
    writeProject("chosen", "any name.yml");
    await (await tab.$("input#folder"))?.uploadFile(place.pathOf("chosen"));
    await sees(tab, ".job b", "chosen");

    assert.deepEqual(await newest(3), [
      ["chosen", 7],
      ["spring.yaml", 7],
      ["dropped", 7],
    ]);
    assert.deepEqual(await texts(tab, "#messages .error"), []);
    await drop(tab, place.pathOf("loose/spring.yaml"));
    await sees(tab, "#messages .error", "Drop its folder");
  });

  test("a page whose scripts the farm does not allow is queued once they are left out", async () => {
    const tab = await place.open(idle);
    const style = "@keyframes fade { to { opacity: 0 } } p { animation: fade 1s }";
    const page = place.write("scripted.html", `<style>${style}</style><p>Hi</p><script>let a</script>`);
    await drop(tab, page);
    await sees(tab, "#messages .error", 'tick "Leave scripts out"');
    await tab.click("#submit [name=scriptless]");
    await drop(tab, page);
    await sees(tab, ".job b", "scripted.html");
  });

  test("stories that are dropped together make a job each", async () => {
    const tab = await place.open(idle);
    await drop(tab, place.write("one.yaml", `# Like two.yaml\n${STORY}`), place.write("two.yaml", STORY));
    await sees(tab, ".job b", "two.yaml");
    assert.deepEqual((await texts(tab, ".job b")).slice(0, 2), ["two.yaml", "one.yaml"]);
  });
}
