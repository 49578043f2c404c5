//! TLS for an `https` origin, with a key that is made for one browser and that only it trusts.

use std::sync::Arc;

use base64::prelude::{BASE64_STANDARD, Engine};
use rcgen::PublicKeyData;
use sha2::{Digest, Sha256};
use tokio_rustls::TlsAcceptor;
use tokio_rustls::rustls::pki_types::PrivateKeyDer;
use tokio_rustls::rustls::{ServerConfig, crypto};

use crate::driver::app::BoxError;

#[derive(Clone)]
pub(super) struct Tls {
    pub acceptor: TlsAcceptor,
    /// Has Chromium trust the key.
    pub flag: String,
}

impl Tls {
    pub(super) fn new() -> Result<Self, BoxError> {
        let made = rcgen::generate_simple_self_signed(["localhost".to_owned()])?;
        let key = PrivateKeyDer::Pkcs8(made.signing_key.serialize_der().into());
        #[allow(deprecated, reason = "loopback needs no post-quantum algorithms")]
        let config = ServerConfig::builder_with_provider(crypto::ring::default_provider().into())
            .with_safe_default_protocol_versions()?
            .with_no_client_auth()
            .with_single_cert(vec![made.cert.der().clone()], key)?;
        let hash =
            BASE64_STANDARD.encode(Sha256::digest(made.signing_key.subject_public_key_info()));
        Ok(Self {
            acceptor: Arc::new(config).into(),
            flag: format!("--ignore-certificate-errors-spki-list={hash}"),
        })
    }
}
