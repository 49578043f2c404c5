//! The app under test, with its type erased.

#[cfg(feature = "actix-web")]
pub(super) mod actix;
pub(super) mod body;
pub(super) mod remote;

use std::fmt;
use std::future::poll_fn;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Arc, Mutex, PoisonError};
use std::task::{Poll, ready};

use bytes::{Buf, Bytes};
use http::{Request, Response};
use http_body_util::{BodyExt, Full};
use tower_service::Service;

use super::BoxFuture;
use body::Body;

pub(super) type BoxError = Box<dyn std::error::Error + Send + Sync>;
pub(super) type Reply = BoxFuture<'static, Result<Response<Body>, BoxError>>;

/// An app that a driver can run: any `tower` service that takes an `http::Request<Full<Bytes>>`.
///
/// An `axum::Router` is one. For a service that wants a body type of its own, convert the request
/// with `tower::ServiceExt::map_request`. Any other server is reached by `connect`.
pub trait App: Sealed {}

impl<T: Sealed> App for T {}

pub trait Sealed {
    fn erase(self) -> Handler;
}

#[derive(Clone)]
pub struct Handler(Arc<dyn Fn(Request<Full<Bytes>>) -> Reply + Send + Sync>);

// The service is behind a lock that is taken again after a panic.
impl UnwindSafe for Handler {}
impl RefUnwindSafe for Handler {}

impl fmt::Debug for Handler {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("App")
    }
}

impl Handler {
    fn new<F>(call: impl Fn(Request<Full<Bytes>>) -> F + Send + Sync + 'static) -> Self
    where
        F: Future<Output = Result<Response<Body>, BoxError>> + Send + 'static,
    {
        Self(Arc::new(move |request| Box::pin(call(request))))
    }

    pub(super) fn call(&self, request: Request<Full<Bytes>>) -> Reply {
        self.0(request)
    }
}

impl<S, B> Sealed for S
where
    S: Service<Request<Full<Bytes>>, Response = Response<B>> + Send + 'static,
    S::Future: Send,
    S::Error: Into<BoxError>,
    B: http_body::Body + Send + 'static,
    B::Error: Into<BoxError>,
{
    fn erase(self) -> Handler {
        let service = Arc::new(Mutex::new(self));
        Handler::new(move |request| {
            let service = Arc::clone(&service);
            let mut request = Some(request);
            // One lock spans both calls, so that no other request uses up the readiness.
            let start = poll_fn(move |context| {
                let mut service = service.lock().unwrap_or_else(PoisonError::into_inner);
                ready!(service.poll_ready(context)).map_err(Into::into)?;
                let request = request.take().expect("a finished future is not polled");
                Poll::Ready(Ok::<_, BoxError>(service.call(request)))
            });
            async move {
                let response = start.await?;
                Ok(response.await.map_err(Into::into)?.map(|body| {
                    body.map_frame(|frame| {
                        frame.map_data(|mut data| data.copy_to_bytes(data.remaining()))
                    })
                    .map_err(Into::into)
                    .boxed_unsync()
                }))
            }
        })
    }
}
