//! TLS for an `https` origin, with a key that is made for one browser and that only it trusts.

use std::sync::Arc;

use base64::prelude::{BASE64_STANDARD, Engine};
use rcgen::PublicKeyData;
use sha2::{Digest, Sha256};
use tokio_rustls::TlsAcceptor;
use tokio_rustls::rustls::pki_types::PrivateKeyDer;
use tokio_rustls::rustls::{ServerConfig, crypto};

use crate::driver::app::BoxError;

/// The acceptor, and the flag that has Chromium trust it.
pub(super) fn make() -> Result<(TlsAcceptor, String), BoxError> {
    let made = rcgen::generate_simple_self_signed(["localhost".to_owned()])?;
    let key = PrivateKeyDer::Pkcs8(made.signing_key.serialize_der().into());
    #[allow(deprecated, reason = "loopback needs no post-quantum algorithms")]
    let config = ServerConfig::builder_with_provider(crypto::ring::default_provider().into())
        .with_safe_default_protocol_versions()?
        .with_no_client_auth()
        .with_single_cert(vec![made.cert.der().clone()], key)?;
    let hash = BASE64_STANDARD.encode(Sha256::digest(made.signing_key.subject_public_key_info()));
    Ok((
        Arc::new(config).into(),
        format!("--ignore-certificate-errors-spki-list={hash}"),
    ))
}
