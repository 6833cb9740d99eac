// A page's question. The session judges the answer.
import type { View } from "../client/view";
import { button, changes, fill, html, setPressed } from "../parts/dom";
import { prose, runsOf } from "../parts/text";
import type { Question } from "../protocol";

export class QuestionCard {
  readonly element = html("section", { class: "card question", hidden: true });
  private readonly reply = html("div", { class: "reply", role: "status" });
  private readonly isNew = changes();
  private choices: HTMLElement[] = [];

  constructor(private readonly view: View) {}

  show(question: Question | undefined): void {
    this.element.hidden = !question;
    if (this.isNew([question?.ask, question?.choices]) && question) this.ask(question);
    if (!question) return;
    this.element.dataset.verdict = question.verdict;
    this.choices.forEach((choice, i) => setPressed(choice, question.choices[i]?.given === question.given));
    const reveal = button("Show the answer", () => this.view.send({ op: "reveal" }));
    fill(this.reply, ...prose(question.reply), question.verdict === "wrong" && reveal);
  }

  private ask({ ask, choices, unit, given }: Question): void {
    const answer = (text: string): void => {
      this.view.send({ op: "answer", text });
    };
    this.choices = choices.map((choice) =>
      button(html("span", {}, ...choice.text.flatMap(runsOf)), () => answer(choice.given)),
    );
    const input = html("input", {
      type: "text",
      "aria-label": "Your answer",
      value: given,
      autocomplete: "off",
    });
    const form = html("form", { class: "row" }, input, unit, html("button", {}, "Check"));
    form.onsubmit = (event) => {
      event.preventDefault();
      answer(input.value);
    };
    fill(
      this.element,
      html("h3", {}, "Question"),
      ...prose(ask),
      choices.length > 0 ? html("div", { class: "choices" }, ...this.choices) : form,
      this.reply,
    );
  }
}
