// The two lines under a timeline: the chosen duty, those that can take what is held, or what the last edit changed.

function button(className, text, onclick) {
  return Object.assign(make("button", className, text), { onclick, tabIndex: -1 });
}

function describe(event) {
  const route = event.code && event.code !== event.label ? `${event.label} (${event.code})` : event.label;
  return [[...new Set([event.start, event.end])].map(clock).join("–"), event.what, route, event.where].filter(Boolean);
}

function line(className, ...parts) {
  return Object.assign(make("span", `text ${className}`, ...parts), { title: parts.map((part) => part.textContent ?? part).join("") });
}

function faults(texts) {
  return line("bad", texts.map((text) => `✖ ${text}`).join("  "));
}

function chosenLines(hand) {
  const { words, facts, editable } = hand.desk;
  const { stint, item } = hand.chosen;
  const [about, ...violations] = facts[stint.duty];
  const buttons = [button("open", words.open, () => hand.open(hand.chosen))];
  if (item && editable) {
    buttons.push(button("pick", { piece: words.pickPiece, relief: words.pickRelief }[item.kind] ?? words.pick, () => hand.pick(item, false)));
    if (item.kind !== "relief") buttons.push(button("pick-tail", words.pickTail, () => hand.pick(item, true)));
  }
  const detail = violations.length ? faults(violations) : line("", item ? describe(item).join(" · ") : "");
  return [[line("", make("b", "", stint.duty), ` · ${about}`)], [detail, ...buttons]];
}

function heldLines(hand) {
  const { words } = hand.desk;
  const { item, offer, aim } = hand.held;
  const cancel = button("cancel", words.cancel, () => hand.release());
  if (!offer) return [[line("", describe(item).join(" · ")), cancel], [line("", words.asking)]];
  const chips = offer.takers.map(([duty, text, legal]) => {
    const chip = button(`chip ${legal ? "lit" : ""} ${duty === aim ? "aimed" : ""}`, text, () => hand.drop(duty));
    chip.dataset.duty = duty;
    return chip;
  });
  const warning = offer.warning ? [faults([offer.warning])] : [];
  return [[line("lead", offer.text), ...warning, cancel], [make("span", "chips", ...chips.slice(0, -1)), ...chips.slice(-1)]];
}

function noticeLines({ text, figures, violations, verdict }) {
  const changes = figures.map(([change, worth]) => make("span", `figure ${worth}`, change));
  return [[line("", make("b", "", text), " ", ...changes)], [violations.length ? faults(violations) : line("good", verdict)]];
}

function stripLines(hand) {
  const { words, notice } = hand.desk;
  if (hand.awaited) return [[line("", words.checking)]];
  if (hand.held) return heldLines(hand);
  if (hand.chosen && !hand.fresh) return chosenLines(hand);
  return notice && hand.fresh ? noticeLines(notice) : words.help.map((text) => [line("help", text)]);
}
