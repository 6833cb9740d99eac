// A worker, seen from the page. One that crashes or sticks is replaced, and its views are opened again.
import type { Command, FromWorker, Job, Queries, Query, ToWorker, Update } from "../protocol";

/** Seconds before a newer wish ends a frame; and of silence before the work is called slow, and is ended. */
const patience = { interrupt: 1.5, slow: 4, most: 90 };

export interface Tenant {
  receive(update: Update, settled: boolean): void;
  /** Whether the worker is only refining a picture that already shows. */
  isRefining(): boolean;
  setSlow(slow: boolean): void;
  /** The worker is new. `fault` says why, if it was this view that ended the old one. */
  resume(fault?: string): void;
  fail(message: string): void;
}

interface Letter {
  message: ToWorker;
  resolve?: (value: unknown) => void;
  reject?: (error: Error) => void;
}

const viewOf = ({ message }: Letter): number | undefined =>
  "view" in message ? message.view : message.query.view;

function startWorker(): Worker {
  const url = new URL("worker.js", import.meta.url);
  if (url.origin === location.origin) return new Worker(url, { type: "module" });
  // A worker must come from the page's origin, but may import from another.
  const script = new Blob([`import ${JSON.stringify(url.href)};`], { type: "text/javascript" });
  return new Worker(URL.createObjectURL(script), { type: "module" });
}

export class Engine {
  private worker?: Worker;
  private readonly tenants = new Map<number, Tenant>();
  /** What was sent, and has had no answer. */
  private outbox: Letter[] = [];
  private serial = 0;
  private job?: Job & { seconds: number; silence: number };
  /** How long the worker took to its first picture. Replacing it pays only for a frame that takes longer. */
  private startSeconds = 0;
  private watch?: ReturnType<typeof setInterval>;

  admit(tenant: Tenant): number {
    this.tenants.set(++this.serial, tenant);
    return this.serial;
  }

  dismiss(view: number): void {
    this.tenants.delete(view);
    this.outbox = this.outbox.filter((letter) => viewOf(letter) !== view || letter.resolve);
    this.worker?.postMessage({ serial: ++this.serial, view, command: { op: "close" } } satisfies ToWorker);
  }

  send(view: number, command: Command): void {
    this.post({ message: { serial: ++this.serial, view, command } });
  }

  ask<Op extends keyof Queries>(op: Op, details: Queries[Op][0]): Promise<Queries[Op][1]> {
    return new Promise((resolve, reject) => {
      const query = { op, ...details } as Query;
      this.post({ message: { serial: ++this.serial, query }, resolve: resolve as Letter["resolve"], reject });
    });
  }

  owesAnswer(view: number): boolean {
    return this.outbox.some((letter) => viewOf(letter) === view);
  }

  /** Gives up the work under way. */
  stop(): void {
    if (this.job) this.restart("The drawing was stopped.");
  }

  /** Ends the worker. Whatever is asked next starts another. */
  end(reason: string): void {
    for (const letter of this.terminate()) letter.reject?.(new Error(reason));
  }

  private post(letter: Letter): void {
    this.outbox.push(letter);
    try {
      (this.worker ??= this.start()).postMessage(letter.message);
    } catch (error) {
      this.refuse(String(error));
    }
  }

  private start(): Worker {
    const worker = startWorker();
    let startedAt: number | undefined = performance.now();
    worker.onmessage = (event: MessageEvent<FromWorker>) => {
      if (worker !== this.worker) return;
      if (startedAt !== undefined && event.data.kind === "update" && event.data.update.frame) {
        this.startSeconds = Math.min((performance.now() - startedAt) / 1000, 10);
        startedAt = undefined;
      }
      this.receive(event.data);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      if (worker !== this.worker) return;
      // Only a script that has run gives an ErrorEvent.
      const hasRun = event instanceof ErrorEvent;
      this.receive({
        kind: "crash",
        reason: hasRun ? event.message : "worker.js did not load",
        atStart: !hasRun,
      });
    };
    // Counting ticks, and not the clock, leaves out the time that a laptop sleeps.
    this.watch = setInterval(() => this.lookAtJob(0.25), 250);
    return worker;
  }

  private receive(message: FromWorker): void {
    switch (message.kind) {
      case "working":
        this.setJob(message.job);
        break;
      case "update":
        if (this.job) this.job.silence = 0;
        this.outbox = this.outbox.filter(
          (letter) => viewOf(letter) !== message.view || letter.message.serial > message.serial,
        );
        this.tenants.get(message.view)?.receive(message.update, message.settled);
        break;
      case "answer": {
        const letter = this.outbox.find((one) => one.message.serial === message.serial);
        this.outbox = this.outbox.filter((one) => one !== letter);
        if (message.error === undefined) letter?.resolve?.(message.value);
        else letter?.reject?.(new Error(message.error));
        break;
      }
      case "crash":
        if (message.atStart) this.refuse(message.reason);
        else this.restart(`The renderer crashed, perhaps for want of memory (${message.reason}).`);
    }
  }

  private setJob(job: Job | null): void {
    if (this.job?.view !== undefined) this.tenants.get(this.job.view)?.setSlow(false);
    this.job = job ? { ...job, seconds: 0, silence: 0 } : undefined;
  }

  private lookAtJob(elapsed: number): void {
    const job = this.job;
    if (job?.view === undefined) return;
    job.seconds += elapsed;
    job.silence += elapsed;
    const tenant = this.tenants.get(job.view);
    const isLeft = this.outbox.some(
      ({ message }) => "query" in message && message.query.op === "open" && message.query.view === job.view,
    );
    const isOvertaken =
      job.serial === undefined && (!tenant || isLeft || (tenant.isRefining() && this.owesAnswer(job.view)));
    if (job.seconds >= Math.max(patience.interrupt, this.startSeconds) && isOvertaken) this.restart();
    else if (job.silence >= patience.most)
      this.restart(`The drawing was stopped after ${patience.most} seconds.`);
    else tenant?.setSlow(job.silence >= patience.slow);
  }

  private terminate(): Letter[] {
    this.worker?.terminate();
    this.worker = undefined;
    clearInterval(this.watch);
    this.setJob(null);
    return this.outbox.splice(0);
  }

  private refuse(reason: string): void {
    const message = `The renderer could not start (${reason}). It needs a browser with WebAssembly SIMD, and a site that is served over HTTP.`;
    this.end(message);
    for (const tenant of this.tenants.values()) tenant.fail(message);
  }

  /** With a fault, the work under way is not tried again. If there was none, nothing is. */
  private restart(fault?: string): void {
    const job = this.job;
    const isBlamed = (view: number | undefined) =>
      fault !== undefined && (!job || (view !== undefined && view === job.view));
    const letters = this.terminate();
    for (const [view, tenant] of this.tenants) tenant.resume(isBlamed(view) ? fault : undefined);
    for (const letter of letters) {
      const view = viewOf(letter);
      if (isBlamed(view) || letter.message.serial === job?.serial) letter.reject?.(new Error(fault));
      else this.post({ ...letter, message: { ...letter.message, serial: ++this.serial } });
    }
  }
}
