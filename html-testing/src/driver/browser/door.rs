//! How Chromium's connections to other origins come to this process: its resolver gives one
//! loopback port for them all.

use std::net::{Ipv4Addr, TcpListener};

use url::Url;

use super::BrowserOptions;
use crate::driver::Result;
use crate::error::{Error, ErrorKind};

pub(super) struct Door {
    socket: TcpListener,
    port: u16,
    #[cfg(feature = "tls")]
    pub tls: super::tls::Tls,
}

pub(super) fn cannot_listen(error: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Io, format!("cannot listen on loopback: {error}"))
}

impl Door {
    pub(super) fn open() -> Result<Self> {
        let socket = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).map_err(cannot_listen)?;
        socket.set_nonblocking(true).map_err(cannot_listen)?;
        Ok(Self {
            port: socket.local_addr().map_err(cannot_listen)?.port(),
            socket,
            #[cfg(feature = "tls")]
            tls: super::tls::Tls::new().map_err(cannot_listen)?,
        })
    }

    /// Each app in turn listens, so that its connections end with it.
    pub(super) fn listener(&self) -> std::io::Result<tokio::net::TcpListener> {
        tokio::net::TcpListener::from_std(self.socket.try_clone()?)
    }

    /// Chromium's flags. `server` is the origin that `connect` was given.
    pub(super) fn flags(&self, options: &BrowserOptions, server: Option<&Url>) -> Vec<String> {
        let door = format!("127.0.0.1:{}", self.port);
        let origins = server
            .into_iter()
            .chain(options.setup.externals.iter().map(|(origin, _)| origin));
        let hosts: Vec<_> = origins
            .filter_map(|url| {
                Some(format!(
                    "{}:{}",
                    url.host_str()?,
                    url.port_or_known_default()?
                ))
            })
            .collect();
        let mut rules: Vec<_> = hosts
            .iter()
            .map(|host| format!("MAP {host} {door}"))
            .collect();
        let mut flags = Vec::new();
        #[cfg(feature = "tls")]
        flags.push(self.tls.flag.clone());
        if options.allows_network {
            flags.push(format!("--proxy-bypass-list={}", hosts.join(";")));
        } else {
            // Beside a server of the test's, no other port is in reach.
            rules.push(format!(
                "MAP 127.0.0.1 {}",
                if server.is_some() { &door } else { "127.0.0.1" }
            ));
            rules.push("MAP * ~NOTFOUND".to_owned());
            flags.push("--no-proxy-server".to_owned());
        }
        flags.push(format!("--host-resolver-rules={}", rules.join(", ")));
        flags
    }
}
