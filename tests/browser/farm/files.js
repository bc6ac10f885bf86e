import assert from "node:assert/strict";
import { test } from "node:test";
import { sees, texts } from "../harness.js";
import { ask, drop, idle, place, post, STORY } from "./farms.js";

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

  test("a folder with a story.json and an index.html gives the story, as it does on the command line", async () => {
    const tab = await place.open(idle);
    await tab.waitForSelector("#submit .drop");
    const files = [
      ["index.html", "<p>A page about the story</p>"],
      ["story.json", '{"fps": 10, "scenes": [{"duration": "0.3s"}]}'],
    ];

    // A disk lists a folder in any order, so this one is made in the page.
    await tab.$eval(
      "input#folder",
      (chooser, given) => {
        const chosen = given.map(([name, text]) =>
          Object.defineProperty(new File([text], name), "webkitRelativePath", { value: `both/${name}` }),
        );
        Object.defineProperty(chooser, "files", { value: chosen }).dispatchEvent(new Event("change"));
      },
      files,
    );
    await sees(tab, ".job b", "both");
    assert.deepEqual(await newest(1), [["both", 3]]);
  });

  test("a file that is dropped on a view that takes none is not left to the browser", async () => {
    const tab = await place.open(`${idle}/#/jobs/${await post(idle)}`);
    await sees(tab, "#job-state", "Queued");
    const isLeft = await tab.$eval("#job", (view) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([], "story.yaml"));
      const options = { dataTransfer, bubbles: true, cancelable: true };
      return ["dragover", "drop"].map((type) => view.dispatchEvent(new DragEvent(type, options)));
    });
    assert.deepEqual(isLeft, [false, false]);
  });

  test("stories that are dropped together make a job each", async () => {
    const tab = await place.open(idle);
    await drop(tab, place.write("one.yaml", `# Like two.yaml\n${STORY}`), place.write("two.yaml", STORY));
    await sees(tab, ".job b", "two.yaml");
    assert.deepEqual((await texts(tab, ".job b")).slice(0, 2), ["two.yaml", "one.yaml"]);
  });
}
