//! `provide`, `provide_async` and `context`.

use std::collections::VecDeque;
use std::future::poll_fn;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::pin::{Pin, pin};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Waker};
use std::thread;

use html_runtime::{context, html, provide, provide_async};

struct User(usize);
struct Token(usize);

fn user() -> Option<usize> {
    context::<User>().map(|user| user.0)
}

fn token() -> Option<usize> {
    context::<Token>().map(|token| token.0)
}

async fn pause() {
    let mut polls = [Poll::Pending, Poll::Ready(())].into_iter();
    poll_fn(|_| polls.next().unwrap()).await;
}

fn poll<F: Future + ?Sized>(future: Pin<&mut F>) -> Poll<F::Output> {
    future.poll(&mut Context::from_waker(Waker::noop()))
}

#[test]
fn the_innermost_value_wins_and_the_outer_one_is_back_afterwards() {
    provide(User(1), || {
        provide(Token(7), || {
            assert_eq!(provide(User(2), || (user(), token())), (Some(2), Some(7)));
            assert!(catch_unwind(|| provide(User(3), || resume_unwind(Box::new(())))).is_err());
            assert_eq!((user(), token()), (Some(1), Some(7)));
        });
        assert_eq!((user(), token()), (Some(1), None));
    });
    assert_eq!(user(), None);
}

#[test]
fn futures_nest_and_leave_nothing_on_the_thread_between_polls() {
    let page = async {
        html! { {user()}{pause().await}"/"{token()} }
    };
    let mut request = pin!(provide_async(User(1), provide_async(Token(2), page)));
    assert!(poll(request.as_mut()).is_pending());
    assert_eq!((user(), token()), (None, None));
    assert_eq!(poll(request), Poll::Ready(html! { "1/2" }));
}

#[test]
fn a_value_is_freed_with_its_scope() {
    let value = Arc::new(());
    provide(value.clone(), || ());
    let mut request = Box::pin(provide_async(value.clone(), pause()));
    assert!(poll(request.as_mut()).is_pending());
    assert_eq!(Arc::strong_count(&value), 2);
    drop(request);
    assert_eq!(Arc::strong_count(&value), 1);
}

#[test]
fn it_works_while_a_thread_exits() {
    static SEEN: AtomicUsize = AtomicUsize::new(0);
    struct AtExit;

    impl Drop for AtExit {
        fn drop(&mut self) {
            SEEN.store(provide(User(5), user).unwrap(), Relaxed);
        }
    }
    thread_local!(static EARLY: AtExit = const { AtExit });

    let work = || EARLY.with(|_| provide(User(1), user));
    thread::spawn(work).join().unwrap();
    assert_eq!(SEEN.load(Relaxed), 5);
}

/// An executor of the test's own, so that every request changes threads and meets the others.
#[test]
fn interleaved_requests_never_see_each_other() {
    const REQUESTS: usize = 6000;
    static LOOKS: AtomicUsize = AtomicUsize::new(0);
    static WRONG: AtomicUsize = AtomicUsize::new(0);

    fn expect(seen: (Option<usize>, Option<usize>)) {
        LOOKS.fetch_add(1, Relaxed);
        WRONG.fetch_add(usize::from((user(), token()) != seen), Relaxed);
    }

    /// Looks when its request ends in any way.
    struct OnDrop(Option<usize>);

    impl Drop for OnDrop {
        fn drop(&mut self) {
            expect((self.0, None));
        }
    }

    async fn handler(id: usize, own: Option<usize>) {
        let _last = OnDrop(own);
        for step in 0..id % 5 + 1 {
            expect((own, None));
            let inner = async {
                pause().await;
                expect((own, Some(id + step)));
                if id % 7 == step {
                    provide(User(0), || resume_unwind(Box::new(())));
                }
            };
            provide_async(Token(id + step), inner).await;
        }
    }

    type Request = Pin<Box<dyn Future<Output = ()> + Send>>;
    let request = |id| -> (usize, Request) {
        match id % 3 {
            0 => (id, Box::pin(handler(id, None))),
            _ => (id, Box::pin(provide_async(User(id), handler(id, Some(id))))),
        }
    };
    let queue = Mutex::new((0..REQUESTS).map(request).collect::<VecDeque<_>>());
    let [finished, panicked, dropped] = [0; 3].map(AtomicUsize::new);
    let next = || queue.lock().unwrap().pop_front();
    let work = || {
        while let Some((id, mut request)) = next() {
            let outcome = catch_unwind(AssertUnwindSafe(|| poll(request.as_mut())));
            expect((None, None));
            let ending = match outcome {
                Ok(Poll::Pending) if id % 11 != 0 => {
                    queue.lock().unwrap().push_back((id, request));
                    continue;
                }
                Ok(Poll::Pending) => &dropped,
                Ok(Poll::Ready(())) => &finished,
                Err(_) => &panicked,
            };
            ending.fetch_add(1, Relaxed);
        }
    };
    thread::scope(|scope| {
        scope.spawn(work);
        scope.spawn(work);
    });

    let endings = [finished, panicked, dropped].map(AtomicUsize::into_inner);
    assert!(endings.iter().all(|&count| count > 500), "{endings:?}");
    assert_eq!(endings.iter().sum::<usize>(), REQUESTS);
    assert!(LOOKS.load(Relaxed) > 5 * REQUESTS);
    assert_eq!(WRONG.load(Relaxed), 0);
}
