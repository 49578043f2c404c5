//! A server that the test started, reached over HTTP/1.1.

use std::net::SocketAddr;

use axum::extract::ConnectInfo;
use bytes::Bytes;
use http::{Request, Response, StatusCode};
use http_body_util::{BodyExt, Full};
use hyper::body::Incoming;
use hyper::upgrade::OnUpgrade;
use hyper_util::rt::TokioIo;
use tokio::net::{TcpStream, ToSocketAddrs};
use url::{Position, Url};

use super::{BoxError, Handler};
use crate::driver::background::RUNTIME;
use crate::driver::{Result, invalid, parse_origin};

/// The origin of `url`, and an app that sends every request to that host and port.
pub(in crate::driver) fn connect(url: &str) -> Result<(Url, Handler)> {
    let origin = parse_origin(url)?;
    if origin.scheme() != "http" {
        return Err(invalid(format!(
            "`connect` speaks plain HTTP, so it cannot reach {url}"
        )));
    }
    let host = &origin[Position::BeforeHost..Position::AfterHost];
    let address = format!("{host}:{}", origin.port().unwrap_or(80));
    let handler = Handler::new(move |request| {
        let work = RUNTIME.spawn(forward(address.clone(), request));
        async {
            Ok(work
                .await??
                .map(|body| body.map_err(Into::into).boxed_unsync()))
        }
    });
    Ok((origin, handler))
}

async fn forward(
    address: String,
    mut request: Request<Full<Bytes>>,
) -> std::result::Result<Response<Incoming>, BoxError> {
    if request
        .extensions()
        .get::<ConnectInfo<SocketAddr>>()
        .is_some()
    {
        return Err(
            "`peer` cannot be used with `connect`: the server sees the socket's own address".into(),
        );
    }
    let near = request.extensions_mut().remove::<OnUpgrade>();
    let response = send(&*address, request).await;
    let mut response = response.map_err(|error| format!("no answer from {address}: {error}"))?;
    // A browser's WebSocket.
    if let Some(near) = near.filter(|_| response.status() == StatusCode::SWITCHING_PROTOCOLS) {
        let far = hyper::upgrade::on(&mut response);
        tokio::spawn(async {
            let (mut near, mut far) = (TokioIo::new(near.await?), TokioIo::new(far.await?));
            Ok::<_, BoxError>(tokio::io::copy_bidirectional(&mut near, &mut far).await?)
        });
    }
    Ok(response)
}

/// Each request has a connection of its own, so that one that times out leaves nothing half read.
pub(in crate::driver) async fn send(
    address: impl ToSocketAddrs,
    request: Request<Full<Bytes>>,
) -> std::result::Result<Response<Incoming>, BoxError> {
    let stream = TcpStream::connect(address).await?;
    stream.set_nodelay(true)?;
    let (mut sender, connection) =
        hyper::client::conn::http1::handshake(TokioIo::new(stream)).await?;
    tokio::spawn(connection.with_upgrades());
    Ok(sender.send_request(request).await?)
}
