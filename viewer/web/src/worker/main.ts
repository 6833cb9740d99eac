// The worker's loop: messages in their order, and a piece of work whenever none waits.
import type { ToWorker } from "../protocol";
import { Module, messageOf } from "./module";
import { Site } from "./site";
import { type Post, Studio } from "./studio";

const post: Post = (message, transfer = []) => self.postMessage(message, { transfer });

function crash(error: unknown, atStart: boolean): undefined {
  post({ kind: "crash", reason: messageOf(error), atStart });
  return undefined;
}

let queue: Promise<Studio | undefined> = Promise.all([Module.load(), Site.load()]).then(
  ([module, site]) => new Studio(module, site, post),
  (error: unknown) => crash(error, true),
);

function enqueue(task: (studio: Studio) => Promise<void> | void): void {
  queue = queue
    .then(async (studio) => {
      if (studio) await task(studio);
      return studio;
    })
    .catch((error: unknown) => crash(error, false));
}

// A message to oneself takes its turn behind the page's, without the 4 ms that timers wait.
const bell = new MessageChannel();
let hasRung = false;
let timer: ReturnType<typeof setTimeout> | undefined;

function ringIn(milliseconds: number): void {
  clearTimeout(timer);
  if (hasRung || milliseconds === Infinity) return;
  if (milliseconds > 0) {
    timer = setTimeout(ringIn, milliseconds, 0);
  } else {
    hasRung = true;
    bell.port2.postMessage(null);
  }
}

bell.port1.onmessage = () => {
  enqueue((studio) => {
    hasRung = false;
    ringIn(studio.work());
  });
};

self.onmessage = (event: MessageEvent<ToWorker>) => {
  enqueue(async (studio) => {
    await studio.receive(event.data);
    ringIn(0);
  });
};
