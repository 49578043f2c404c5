//! An actix-web app, called in process. It is not `Send`, so it stays on the thread that made it.

use std::cell::Cell;
use std::net::SocketAddr;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll};

use actix_web::body::{BoxBody, MessageBody};
use actix_web::dev::{ServiceFactory, ServiceRequest, ServiceResponse};
use actix_web::test::{TestRequest, init_service, try_call_service};
use actix_web::{App, Error, HttpResponse};
use bytes::Bytes;
use http::{Request, Response};
use http_body::Frame;
use http_body_util::{BodyExt, Full};
use send_wrapper::SendWrapper;
use tokio::sync::OnceCell;

use super::{Body, BoxError, Handler};

pub(in crate::driver) fn handler<T, B>(app: App<T>) -> Handler
where
    T: ServiceFactory<
            ServiceRequest,
            Config = (),
            Response = ServiceResponse<B>,
            Error = Error,
            InitError = (),
        > + 'static,
    B: MessageBody + 'static,
{
    let shared = SendWrapper::new(Rc::new((Cell::new(Some(app)), OnceCell::new())));
    Handler::new(move |request| {
        let shared = Rc::clone(&shared);
        SendWrapper::new(async move {
            let (app, service) = &*shared;
            let start = async || {
                Ok::<_, BoxError>(init_service(app.take().ok_or("it did not start")?).await)
            };
            let service = service.get_or_try_init(start).await?;
            let request = convert_request(request).await?.to_request();
            convert_response(match try_call_service(service, request).await {
                Ok(response) => response.map_into_boxed_body().into_parts().1,
                // A server answers a middleware's error, too.
                Err(error) => error.error_response(),
            })
        })
    })
}

async fn convert_request(request: Request<Full<Bytes>>) -> Result<TestRequest, BoxError> {
    let (parts, body) = request.into_parts();
    let mut request =
        TestRequest::with_uri(&parts.uri.to_string()).method(parts.method.as_str().parse()?);
    for (name, value) in &parts.headers {
        request = request.append_header((name.as_str(), value.as_bytes()));
    }
    if let Some(&peer) = parts.extensions.get::<SocketAddr>() {
        request = request.peer_addr(peer);
    }
    let body = body.collect().await?.to_bytes();
    Ok(if body.is_empty() {
        request
    } else {
        request.set_payload(body)
    })
}

fn convert_response(response: HttpResponse) -> Result<Response<Body>, BoxError> {
    let mut builder = Response::builder().status(response.status().as_u16());
    for (name, value) in response.headers() {
        builder = builder.header(name.as_str(), value.as_bytes());
    }
    Ok(builder.body(Chunks(SendWrapper::new(response.into_body())).boxed_unsync())?)
}

struct Chunks(SendWrapper<BoxBody>);

impl http_body::Body for Chunks {
    type Data = Bytes;
    type Error = BoxError;

    fn poll_frame(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
    ) -> Poll<Option<Result<Frame<Bytes>, BoxError>>> {
        let chunk = Pin::new(&mut *self.0).poll_next(context);
        chunk
            .map_ok(Frame::data)
            .map_err(|error| error.to_string().into())
    }
}
