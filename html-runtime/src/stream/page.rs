//! Runs a page's futures, and writes their markup in order.

use alloc::collections::VecDeque;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::mem;
use core::task::{Context, Poll, ready};
use std::collections::HashMap;
use std::collections::hash_map::Entry;

use bytes::Bytes;
use futures_util::stream::{FuturesUnordered, StreamExt};

use super::later::{Boxed, PartId, Registry};
use super::segment::{Cutter, Reading, Segment};
use super::wire::{Output, Slot, Wire};
use crate::Html;

pub(super) struct Page {
    cutter: Cutter,
    /// Unset for `into_html`, which waits for every part.
    wire: Option<Wire>,
    running: FuturesUnordered<Boxed<(PartId, Html)>>,
    /// The parts that were found in the page and are not yet written in all their places.
    parts: HashMap<PartId, Part>,
    /// The writers that can go on.
    ready: VecDeque<Writer>,
    /// How many writers there are, ready or waiting.
    unfinished: usize,
    /// What the document's writer wrote and is not yet sent.
    document: Output,
}

#[derive(Default)]
struct Part {
    /// How many segments name it. After the last, its markup is freed.
    uses: usize,
    fallback: Option<Vec<Segment>>,
    content: Option<Vec<Segment>>,
    waiting: Vec<Writer>,
}

/// Writes the document, or what replaces one fallback.
struct Writer {
    /// What is left to do, the next step last. Parts nest without recursion.
    steps: Vec<Step>,
    fill: Option<Fill>,
}

struct Fill {
    slot: Slot,
    markup: Output,
    /// The writers for the fallbacks in that markup, which the browser must get first.
    inner: Vec<Writer>,
}

enum Step {
    Write(Segment, Reading),
    /// A part's own markup, and not its fallback.
    Content(PartId, Reading),
    EndFallback(Slot, PartId),
}

impl Page {
    pub(super) fn new(shell: Html, registry: Arc<Registry>, wire: Option<Wire>) -> Self {
        let mut page = Self {
            cutter: Cutter::new(registry),
            wire,
            running: FuturesUnordered::new(),
            parts: HashMap::new(),
            ready: VecDeque::new(),
            unfinished: 1,
            document: Output::default(),
        };
        let steps = steps(page.place(shell), Reading::Markup).collect();
        page.ready.push_back(Writer { steps, fill: None });
        page
    }

    /// Polls futures only until there is something to send, so a slow reader holds them back.
    pub(super) fn poll_chunk(&mut self, task: &mut Context<'_>) -> Poll<Option<Bytes>> {
        loop {
            self.write_ready();
            let wire = self.wire.as_mut().expect("a streamed page has a wire");
            let chunk = wire.chunk(&mut self.document, self.unfinished == 0);
            if chunk.is_some() || self.unfinished == 0 {
                return Poll::Ready(chunk);
            }
            ready!(self.poll_part(task));
        }
    }

    pub(super) fn poll_whole(&mut self, task: &mut Context<'_>) -> Poll<Html> {
        loop {
            self.write_ready();
            if self.unfinished == 0 {
                return Poll::Ready(self.document.take());
            }
            ready!(self.poll_part(task));
        }
    }

    /// Is ready when one more future has ended.
    fn poll_part(&mut self, task: &mut Context<'_>) -> Poll<()> {
        let ended = ready!(self.running.poll_next_unpin(task));
        let (id, html) = ended.expect("a writer waits only for a part that is running");
        let content = self.place(html);
        let part = self.parts.get_mut(&id).expect("it is not written yet");
        part.content = Some(content);
        self.ready.extend(mem::take(&mut part.waiting));
        Poll::Ready(())
    }

    /// Cuts `html`, and starts the parts that are in it and in their fallbacks.
    fn place(&mut self, html: Html) -> Vec<Segment> {
        let segments = self.cutter.cut(html);
        let mut found: VecDeque<_> = part_ids(&segments).collect();
        let mut placed = HashMap::<_, Part>::new();
        while let Some(id) = found.pop_front() {
            let part = match placed.entry(id) {
                Entry::Occupied(entry) => entry.into_mut(),
                Entry::Vacant(entry) => {
                    // Its markup may have been sent and freed by now, so this is refused even if not.
                    let part = self.cutter.registry.take(id).expect(
                        "one result of `wait` or `suspend` is in the markup of two futures, or of \
                         the shell and a future; call the method once for each",
                    );
                    self.running.push(part.future);
                    let fallback = part.fallback.filter(|_| self.wire.is_some());
                    let fallback = fallback.map(|html| self.cutter.cut(html));
                    found.extend(fallback.iter().flat_map(|segments| part_ids(segments)));
                    entry.insert(Part {
                        fallback,
                        ..Part::default()
                    })
                }
            };
            part.uses += 1;
        }
        self.parts.extend(placed);
        segments
    }

    fn write_ready(&mut self) {
        while let Some(writer) = self.ready.pop_front() {
            self.write(writer);
        }
    }

    /// Runs a writer to its end, or leaves it with the part that it must wait for.
    fn write(&mut self, mut writer: Writer) {
        while let Some(step) = writer.steps.pop() {
            let is_document = writer.fill.is_none();
            let out = (writer.fill.as_mut()).map_or(&mut self.document, |fill| &mut fill.markup);
            match step {
                Step::Write(Segment::Markup(html, range), reading) => match reading.escapes() {
                    0 => out.push_range(html, range),
                    times => out.push_escaped(&html.as_str()[range], times),
                },
                Step::Write(Segment::KeepNewline, _) => out.keep_newline(),
                Step::Write(Segment::Part(id, own), outer) => {
                    let reading = own.within(outer);
                    match (&self.parts[&id].fallback, &mut self.wire) {
                        (Some(fallback), Some(wire)) if reading == Reading::Markup => {
                            if is_document && fallback.is_empty() {
                                wire.open_body(out);
                            }
                            writer.steps.push(Step::EndFallback(wire.start(out), id));
                            let fallback = self.count_again(fallback.clone());
                            writer.steps.extend(steps(fallback, Reading::Markup));
                        }
                        _ => writer.steps.push(Step::Content(id, reading)),
                    }
                }
                Step::Content(id, reading) => {
                    let part = self.parts.get_mut(&id).expect("this step is a use of it");
                    let Some(content) = &mut part.content else {
                        writer.steps.push(step);
                        return part.waiting.push(writer);
                    };
                    part.uses -= 1;
                    let content = if part.uses == 0 {
                        let content = mem::take(content);
                        self.parts.remove(&id);
                        content
                    } else {
                        let content = content.clone();
                        self.count_again(content)
                    };
                    writer.steps.extend(steps(content, reading));
                }
                Step::EndFallback(slot, id) => {
                    self.wire.iter().for_each(|wire| wire.end(out, slot));
                    let inner = Writer {
                        steps: vec![Step::Content(id, Reading::Markup)],
                        fill: Some(Fill {
                            slot,
                            markup: Output::default(),
                            inner: Vec::new(),
                        }),
                    };
                    self.unfinished += 1;
                    match &mut writer.fill {
                        Some(fill) => fill.inner.push(inner),
                        None => self.ready.push_back(inner),
                    }
                }
            }
        }
        self.unfinished -= 1;
        match (writer.fill, &mut self.wire) {
            (Some(mut fill), Some(wire)) => {
                wire.fill(fill.slot, &fill.markup.take());
                self.ready.extend(fill.inner);
            }
            (None, Some(wire)) => wire.end_document(&mut self.document),
            (_, None) => {}
        }
    }

    /// Counts the uses in a copy of some segments.
    fn count_again(&mut self, segments: Vec<Segment>) -> Vec<Segment> {
        for id in part_ids(&segments) {
            self.parts.entry(id).and_modify(|part| part.uses += 1);
        }
        segments
    }
}

fn steps(segments: Vec<Segment>, reading: Reading) -> impl Iterator<Item = Step> {
    let step = move |segment| Step::Write(segment, reading);
    segments.into_iter().rev().map(step)
}

fn part_ids(segments: &[Segment]) -> impl Iterator<Item = PartId> {
    segments.iter().filter_map(|segment| match segment {
        Segment::Part(id, _) => Some(*id),
        _ => None,
    })
}
