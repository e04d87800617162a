import assert from "node:assert/strict";
import { test } from "node:test";
import { Follower, NO_SENTENCE, type Place, type View } from "../../src/follower.ts";
import type { Linkage } from "../../src/protocol.ts";

const at = (line: number, character = 0, version = 1, uri = "a.md"): Place => ({
  uri,
  version,
  position: { line, character },
});

/** Each line is a sentence with three readings. */
function linkage({ position: { line } }: Place, reading: number): Linkage {
  const range = { start: { line, character: 0 }, end: { line, character: 20 } };
  return { range, sentence: `line ${line}`, reading, readings: 3, cost: 0, violation: null, diagram: "", svg: "" };
}

function follow(ask: ConstructorParameters<typeof Follower>[0] = async (place, reading) => linkage(place, reading)) {
  const views: View[] = [];
  const shown = () =>
    views.map((view) => ("note" in view ? view.note : `${view.linkage.sentence}/${view.linkage.reading}`));
  return { follower: new Follower(ask, (view) => views.push(view)), views, shown };
}

test("stepping stops at both ends", async () => {
  const { follower, shown } = follow();
  await follower.moveTo(at(0));
  for (const by of [-1, 1, 1, 1, -1]) await follower.step(by);
  assert.deepEqual(shown(), ["line 0/0", "line 0/1", "line 0/2", "line 0/1"]);
});

test("two quick steps both count", async () => {
  const { follower, shown } = follow();
  await follower.moveTo(at(0));
  await Promise.all([follower.step(1), follower.step(1)]);
  assert.equal(shown().at(-1), "line 0/2");
});

for (const [change, place, expected] of [
  ["a move within the sentence keeps the reading", at(0, 20), "line 0/1"],
  ["another sentence starts at its best reading", at(1), "line 1/0"],
  ["an edit goes back to the best reading", at(0, 0, 2), "line 0/0"],
  ["another document starts at its best reading", at(0, 0, 1, "b.md"), "line 0/0"],
] as const) {
  test(change, async () => {
    const { follower, shown } = follow();
    await follower.moveTo(at(0));
    await follower.step(1);
    await follower.moveTo(place);
    assert.deepEqual(shown().slice(2), [expected]);
  });
}

test("a late answer never replaces a newer one", async () => {
  const answers: (() => void)[] = [];
  const { follower, shown } = follow(
    (place) => new Promise((resolve) => answers.push(() => resolve(linkage(place, 0)))),
  );
  const moves = [follower.moveTo(at(0)), follower.moveTo(at(1))];
  for (const answer of answers.reverse()) answer();
  await Promise.all(moves);
  assert.deepEqual(shown(), ["line 1/0"]);
});

test("no sentence and a failure each get a note, and an overtaken request changes nothing", async () => {
  const answers = [Promise.resolve(null), Promise.resolve(undefined)];
  const { follower, views } = follow(() => answers.shift() ?? Promise.reject(new Error("It has stopped.")));
  for (const place of [undefined, at(0), at(1), at(2)]) await follower.moveTo(place);
  assert.deepEqual(views, [NO_SENTENCE, NO_SENTENCE, { note: "It has stopped." }]);
});
