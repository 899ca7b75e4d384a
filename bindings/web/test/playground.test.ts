import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";

import type { BrowserContextOptions, Page } from "playwright-core";

import { button, editorText, figureShows, fsac, launch, link, PLAYGROUND, write } from "./support";

const NFA = "nfa n {\n  start p\n  final r\n  p -> p : a, b\n  p -> q : a\n  q -> r : b\n}\n";
const browser = await launch();
after(() => browser.close());

/** Every test also requires that nothing is thrown, refused by the page's policy, or fetched. */
function scenario(
  name: string,
  address: string,
  steps: (page: Page) => Promise<void>,
  options: BrowserContextOptions = {},
) {
  test(name, async () => {
    const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, offline: true, ...options });
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("request", (request) => !/^(file|blob|data):/.test(request.url()) && faults.push(request.url()));
    context.setDefaultTimeout(60_000);
    try {
      const page = await context.newPage();
      await page.goto(address);
      await steps(page);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

scenario("a spec typed key by key has no brace too many", PLAYGROUND, async (page) => {
  await page.locator(".cm-content").click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("Delete");
  await page.keyboard.type("dfa d {\nstart p\nfinal p\n}");
  assert.equal(await editorText(page), "dfa d {\n  start p\n  final p\n}");
});

scenario("an error is underlined in place, and the last good figure stays", PLAYGROUND, async (page) => {
  await figureShows(page, ["q0", "q1", "q2"]);
  await write(page, NFA);
  await figureShows(page, ["p", "q", "r"]);
  // Each of these emoji is one character, two UTF-16 units and four bytes.
  await write(page, "nfa n { start 😀; 😀 -> 😀 : a; fnal 😀 }");
  assert.equal(await page.locator(".cm-lintRange-error").textContent(), "fnal");
  assert.deepEqual(await page.locator(".editor .state").allTextContents(), ["😀", "😀", "😀"]);
  assert.match(await page.getByRole("region", { name: "Problems" }).innerText(), /final/);
  await figureShows(page, ["p", "q", "r"]);
  await write(page, "nfa n { start 😀; 😀 -> 😀 : a; final 😀; reject a }");
  await figureShows(page, ["😀"]);
});

scenario("downloads equal the command line's output", link({ spec: NFA, stage: "dfa" }), async (page) => {
  await figureShows(page, ["{p}", "{p,q}", "{p,r}"]);
  await button(page, "Download").click();
  const compare = async (section: string, command: (format: string) => string) => {
    const heading = page.getByRole("heading", { name: section });
    const formats = page.locator(".downloads section", { has: heading }).locator(".formats b");
    assert.ok((await formats.count()) > 1);
    for (const format of await formats.all()) {
      const name = await format.innerText();
      // Chromium drops a download that is the eleventh within a second.
      await page.waitForTimeout(150);
      const [download] = await Promise.all([page.waitForEvent("download"), format.click()]);
      assert.ok(readFileSync(await download.path()).equals(fsac(command(name), NFA)), name);
    }
  };
  for (const section of ["The figure of", "Its tables", "For other tools"]) {
    await compare(section, (format) => `compile - --from fsa --stage dfa --emit ${format} -o -`);
  }
  await compare("The lesson", (format) => `explain - --from fsa --emit ${format} -o -`);
});

scenario("a test word is followed step by step", link({ spec: NFA }), async (page) => {
  const lit = () => page.locator(".node.lit > title").allTextContents();
  await page.getByLabel("Test a word").fill("aab");
  await page.getByText("Accepted").waitFor();
  assert.deepEqual(await lit(), ["p", "r"]);
  assert.deepEqual(await page.locator(".edge.lit > title").allTextContents(), ["p->p", "q->r"]);
  await button(page, "A symbol back").click();
  await page.getByText("After symbol 2").waitFor();
  assert.deepEqual(await lit(), ["p", "q"]);
  await page.getByLabel("Test a word").fill("ε");
  await page.getByText("Rejected").waitFor();
});

scenario("every lesson opens in both languages", link({ spec: NFA, view: "lesson", word: "ab" }), async (page) => {
  const lessons = page.getByLabel("Lesson", { exact: true });
  const idle = () => page.locator('.reader[aria-busy="false"]').waitFor();
  await idle();
  const names = await lessons.locator("option").evaluateAll((all) => all.map((it) => (it as HTMLOptionElement).value));
  for (const name of names.filter((it) => it !== "" && it !== "two states")) {
    await page.evaluate(
      (address) => location.assign(address),
      link({ spec: NFA, view: "lesson", word: "abab", algorithm: name }),
    );
    await page.waitForFunction(
      (wanted) => document.querySelector<HTMLSelectElement>(".choices select")?.value === wanted,
      name,
    );
    await page.locator('.result[aria-busy="false"] .reader[aria-busy="false"]').waitFor();
    if (await button(page, "Make up an example that fits").isVisible()) {
      await button(page, "Make up an example that fits").click();
      await page.locator("article").waitFor();
    }
    const word = await page
      .getByLabel("Word", { exact: true })
      .evaluateAll((all) => (all[0] as HTMLInputElement | undefined)?.value);
    const blocks = page.getByLabel("Block", { exact: true });
    const block = (await blocks.isVisible()) ? ` --name ${await blocks.inputValue()}` : "";
    for (const lang of ["en", "de"]) {
      await page.getByLabel("Language").selectOption(lang);
      const flags = `--algorithm ${name} --lang ${lang}${block}${word ? ` --word ${word}` : ""} --emit markdown`;
      const [title = ""] = fsac(`explain - --from fsa ${flags}`, await editorText(page))
        .toString()
        .split("\n");
      await page.locator("article > .caption", { hasText: title.replace(/^# |\\/g, "") }).waitFor();
    }
  }
});

scenario("dragging a state writes pins, and so do the keys", link({ spec: NFA }), async (page) => {
  await figureShows(page, ["p", "q", "r"]);
  const box = await page.locator(".node").nth(1).boundingBox();
  assert.ok(box);
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width / 2, box.y - 80, { steps: 4 });
  await page.mouse.up();
  await button(page, "Unpin all").waitFor();
  const height = async (state: string) =>
    Number(new RegExp(`place ${state} \\(.*, (.*)\\)`).exec(await editorText(page))?.[1]);
  assert.ok((await height("q")) > (await height("p")));
  assert.equal(await height("p"), await height("r"));

  await page.locator('.figure[aria-busy="false"] .node').first().focus();
  await page.keyboard.press("ArrowLeft");
  const before = await editorText(page);
  await page.keyboard.press("Shift+ArrowDown");
  while ((await editorText(page)) === before) await page.waitForTimeout(20);
  assert.ok((await height("r")) < (await height("p")));
  await page.locator('.result[aria-busy="false"] .figure[aria-busy="false"]').waitFor();
  await button(page, "Unpin all").click();
  await page.getByText("Drag a state").waitFor();
  assert.equal(await editorText(page), NFA);
});

scenario("a dropped file opens, and the back button returns", link({ spec: NFA }), async (page) => {
  await figureShows(page, ["p", "q", "r"]);
  const drop = async (name: string, bytes: Buffer) => {
    const dataTransfer = await page.evaluateHandle(
      ([name, bytes]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], name));
        return transfer;
      },
      [name, [...bytes]] as const,
    );
    await page.locator(".cm-content").dispatchEvent("drop", { dataTransfer });
  };
  for (const [name, flags] of [
    ["a.jff", "jff"],
    ["a.dot", "dot"],
    ["a.csv", "table --style csv"],
  ] as const) {
    const state = name.slice(2);
    await drop(name, fsac(`compile - --from fsa --stage source --emit ${flags}`, NFA.replaceAll(" q", ` q${state}`)));
    await figureShows(page, ["p", `q${state}`, "r"]);
  }
  await drop("words.txt", Buffer.from("\ufeffné\r\nno\r\n", "utf16le"));
  await figureShows(page, ["0", "1", "2"]);
  assert.equal(await editorText(page), "no\nné\n");
  await page.goBack();
  await figureShows(page, ["p", "qcsv", "r"]);
  await drop("broken.jff", Buffer.from("<structure><type>turing</type></structure>"));
  await page.getByRole("dialog").locator(".problem.error").waitFor();
});

scenario("a reload loses nothing, even straight after a key", PLAYGROUND, async (page) => {
  await page.getByRole("tab", { name: /^dfa/ }).click();
  await write(page, NFA);
  await page.reload();
  await figureShows(page, ["{p}", "{p,q}", "{p,r}"]);
  await button(page, "Share").click();
  const shared = await page.getByRole("textbox", { name: "Link" }).inputValue();
  const stranger = await browser.newPage();
  await stranger.goto(shared);
  await figureShows(stranger, ["{p}", "{p,q}", "{p,r}"]);
  assert.equal(await editorText(stranger), NFA);
  await stranger.close();
});

const MARKUP = "<b id=made>x</b>";
scenario(
  "text from a link stays text",
  link({
    spec: `dfa d { start "${MARKUP}"; final "${MARKUP}" }`,
    word: MARKUP,
    stage: "nonsense",
    page: "-1",
    practice: "cut",
  }),
  async (page) => {
    await figureShows(page, [MARKUP]);
    await page.getByRole("rowheader", { name: MARKUP }).waitFor();
    await page.getByText("Rejected").waitFor();
    assert.equal(await page.locator("#made").count(), 0);
    await page.getByRole("tab", { name: "Lesson" }).click();
    await page.locator("article", { hasText: MARKUP }).waitFor();
    assert.equal(await page.locator("#made").count(), 0);
  },
);

scenario("a practice link gives a verdict and a counterexample for each try", link({ spec: NFA }), async (page) => {
  await figureShows(page, ["p", "q", "r"]);
  await button(page, "Set a task").click();
  await page.getByRole("textbox", { name: "Task" }).fill(`Words that end in ab. ${MARKUP}`);
  await page.getByLabel(/^dfa:/).check();
  await page.getByText("not for exams").waitFor();
  const task = await page.getByRole("textbox", { name: "Link" }).inputValue();
  const student = await page.context().newPage();
  await student.goto(task);
  await student.getByText(`Words that end in ab. ${MARKUP}`).waitFor();
  assert.doesNotMatch(await editorText(student), /q -> r/);
  const attempt = async (spec: string, outcome: RegExp) => {
    await write(student, spec);
    await student.keyboard.press("ControlOrMeta+Enter");
    await student.locator(".outcome", { hasText: outcome }).waitFor();
  };
  await attempt("dfa a { start 0; final 2; 0 -> 1 : a; 1 -> 2 : b }", /Try 1: Not yet. Wrongly rejects aab/);
  await button(student, "Follow it").click();
  await student.getByText("no run is left").waitFor();
  await attempt(NFA, /Try 2: Not yet/);
  const right = fsac("compile - --from fsa --emit fsa", NFA).toString();
  await attempt(right, /Try 3: Correct/);
  const later = await page.context().newPage();
  await later.goto(task);
  await figureShows(later, ["0", "1", "2"]);
});

const BLOW_UP = "regex r { match [ab]* a [ab]{40} }";
scenario(
  "a blow-up ends in the limit's error",
  link({ spec: BLOW_UP, stage: "min", "max-states": "10000" }),
  async (page) => {
    await page.locator(".figure .problem.error", { hasText: "Options › Max" }).waitFor();
  },
);

scenario("a key cancels a blow-up", link({ spec: BLOW_UP, stage: "dfa", "max-states": "100000000" }), async (page) => {
  await page.locator('.figure[aria-busy="true"]').waitFor();
  const [worker] = page.workers();
  const closed = new Promise((resolve) => worker?.on("close", resolve));
  await write(page, NFA);
  await figureShows(page, ["{p}", "{p,q}", "{p,r}"]);
  await closed;
});

scenario("the keyboard alone reaches a lesson and a dialog", link({ spec: NFA }), async (page) => {
  await figureShows(page, ["p", "q", "r"]);
  const tabTo = async (selector: string) => {
    for (let presses = 0; !(await page.evaluate((it) => document.activeElement?.matches(it), selector)); presses++) {
      assert.ok(presses < 40, selector);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo('[aria-label="Examples"]');
  await page.keyboard.press("Enter");
  await page.getByRole("dialog").waitFor();
  await page.keyboard.press("Enter");
  await figureShows(page, ["q0", "q1", "q2"]);
  await tabTo(".cm-content");
  await tabTo(".views [role=tab]");
  await page.keyboard.press("ArrowRight");
  await page.locator("article").waitFor();
  await tabTo("article");
  await page.keyboard.press("ArrowRight");
  await page.getByText(/^2 \/ \d+$/).waitFor();
});

scenario(
  "on a dark phone nothing is wider than the screen",
  link({ spec: NFA, word: "abababababababab" }),
  async (page) => {
    const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - 360);
    await page.getByText("Accepted").waitFor();
    assert.equal(await overflow(), 0);
    assert.equal(await page.locator(".graph > rect").getAttribute("fill"), "#15191f");
    await page.getByRole("tab", { name: "Lesson" }).tap();
    await page.locator("article").waitFor();
    assert.equal(await overflow(), 0);
    assert.ok(((await page.locator("article").boundingBox())?.y ?? Infinity) < 300);
  },
  { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true, colorScheme: "dark" },
);
