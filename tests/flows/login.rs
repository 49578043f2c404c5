//! One login, with a session cookie and a CSRF token, against each framework.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use html_runtime::{Html, html};
use html_testing::Client;

use crate::scenario::*;

type Fields = HashMap<String, String>;

/// The app without its framework: the user of each session, where a session's token follows from its number.
#[derive(Clone, Default)]
struct Sessions(Arc<Mutex<Vec<Option<String>>>>);

/// A status, a `Set-Cookie` line and a page. A 303 goes to `/`.
type Outcome = (u16, String, Html);

impl Sessions {
    fn start(&self, user: Option<String>) -> (usize, String) {
        let mut users = self.0.lock().unwrap();
        users.push(user);
        (
            users.len() - 1,
            format!(
                "session={}; Path=/; HttpOnly; SameSite=Lax",
                users.len() - 1
            ),
        )
    }

    fn show(&self, cookie: Option<&str>) -> Outcome {
        let (id, line) = match cookie.and_then(|id| id.parse().ok()) {
            Some(id) => (id, "seen=1".to_owned()),
            None => self.start(None),
        };
        let user = self.0.lock().unwrap()[id].clone();
        let page = html! {
            <form method="post">
                <input type="hidden" name="csrf" value="token-${id}">
                @if let Some(user) = user {
                    <p>Hello, {user}</p>
                    <button>Log out</button>
                } @else {
                    <label>Name <input name="user"></label>
                    <button>Log in</button>
                }
            </form>
            <button hx-post="/" hx-vals=r#"{"csrf": "guess"}"# hx-swap="none">Forge</button>
        };
        (200, line, page)
    }

    fn take(&self, cookie: Option<&str>, form: &Fields) -> Outcome {
        match form.get("user") {
            _ if form["csrf"].strip_prefix("token-") != cookie || cookie.is_none() => {
                (403, "seen=1".to_owned(), html! { Forbidden })
            }
            Some(user) => (303, self.start(Some(user.clone())).1, html! {}),
            None => (303, "session=; Path=/; Max-Age=0".to_owned(), html! {}),
        }
    }
}

async fn logs_in_and_out(page: &mut impl Driver) {
    page.visit("/").await;
    page.fill(by_label("Name"), "Zoë & co").await;
    page.click(by_role("button").name("Log in")).await;
    assert_eq!(
        (
            page.status(),
            &*page.find("p").text(),
            &*page.cookies()["session"]
        ),
        (200, "Hello, Zoë & co", "1")
    );
    page.click(by_role("button").name("Forge")).await;
    page.click(by_role("button").name("Log out")).await;
    page.find(by_label("Name"));
    let statuses: Vec<_> = page
        .requests()
        .iter()
        .map(|request| request.status())
        .collect();
    assert_eq!(
        (&statuses[..], &*page.cookies()["session"]),
        (&[200, 303, 200, 403, 303, 200][..], "2")
    );
}

fn session_in(header: Option<&axum::http::HeaderValue>) -> Option<&str> {
    header?
        .to_str()
        .ok()?
        .split("; ")
        .find_map(|pair| pair.strip_prefix("session="))
}

#[tokio::test]
async fn axum() {
    use axum::extract::{Form, State};
    use axum::http::{HeaderMap, StatusCode};

    let respond = |(status, cookie, page): Outcome| {
        (
            StatusCode::from_u16(status).unwrap(),
            [("set-cookie", cookie), ("location", "/".to_owned())],
            page,
        )
    };
    let show = async move |State(sessions): State<Sessions>, headers: HeaderMap| {
        respond(sessions.show(session_in(headers.get("cookie"))))
    };
    let take = async move |State(sessions): State<Sessions>,
                           headers: HeaderMap,
                           Form(form): Form<Fields>| {
        respond(sessions.take(session_in(headers.get("cookie")), &form))
    };
    let app = axum::Router::new().route("/", axum::routing::get(show).post(take));
    logs_in_and_out(&mut Client::new(app.with_state(Sessions::default()))).await;
}

#[cfg(feature = "frameworks")]
mod frameworks {
    use super::*;

    async fn listen() -> (tokio::net::TcpListener, Client) {
        let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
        let page = Client::connect(format!("http://{}", listener.local_addr().unwrap()));
        (listener, page)
    }

    #[tokio::test]
    async fn actix_web() {
        use actix_web::http::StatusCode;
        use actix_web::web::{Data, Form, get, post};
        use actix_web::{App, HttpRequest, Responder};

        fn session(request: &HttpRequest) -> Option<&str> {
            request
                .headers()
                .get("cookie")?
                .to_str()
                .ok()?
                .split("; ")
                .find_map(|pair| pair.strip_prefix("session="))
        }
        fn respond((status, cookie, page): Outcome) -> impl Responder {
            page.customize()
                .with_status(StatusCode::from_u16(status).unwrap())
                .insert_header(("set-cookie", cookie))
                .insert_header(("location", "/"))
        }
        let app = App::new()
            .app_data(Data::new(Sessions::default()))
            .route(
                "/",
                get().to(async |sessions: Data<Sessions>, request: HttpRequest| {
                    respond(sessions.show(session(&request)))
                }),
            )
            .route(
                "/",
                post().to(
                    async |sessions: Data<Sessions>, request: HttpRequest, form: Form<Fields>| {
                        respond(sessions.take(session(&request), &form))
                    },
                ),
            )
            .route(
                "/peer",
                get().to(async |request: HttpRequest| request.peer_addr().unwrap().to_string()),
            );
        let mut page = Client::actix(app).peer("203.0.113.9:4000".parse().unwrap());
        logs_in_and_out(&mut page).await;
        page.visit("/peer").await;
        assert_eq!(page.text(), "203.0.113.9:4000");
    }

    #[tokio::test]
    async fn poem() {
        use poem::http::{HeaderMap, StatusCode};
        use poem::web::{Data, Form};
        use poem::{EndpointExt, IntoResponse, Response, Server, handler};

        fn respond((status, cookie, page): Outcome) -> Response {
            page.with_status(StatusCode::from_u16(status).unwrap())
                .with_header("set-cookie", cookie)
                .with_header("location", "/")
                .into_response()
        }
        #[handler]
        fn show(sessions: Data<&Sessions>, headers: &HeaderMap) -> Response {
            respond(sessions.show(session_in(headers.get("cookie"))))
        }
        #[handler]
        fn take(sessions: Data<&Sessions>, headers: &HeaderMap, form: Form<Fields>) -> Response {
            respond(sessions.take(session_in(headers.get("cookie")), &form))
        }
        let (listener, mut page) = listen().await;
        let server =
            Server::new_with_acceptor(poem::listener::TcpAcceptor::from_tokio(listener).unwrap());
        tokio::spawn(server.run(poem::get(show).post(take).data(Sessions::default())));
        logs_in_and_out(&mut page).await;
    }

    #[tokio::test]
    async fn rocket() {
        use rocket::http::{CookieJar, Header, Status};
        use rocket::{State, form::Form};

        #[derive(rocket::Responder)]
        struct Response((Status, Html), Header<'static>, Header<'static>);

        fn respond((status, cookie, page): Outcome) -> Response {
            Response(
                (Status::new(status), page),
                Header::new("set-cookie", cookie),
                Header::new("location", "/"),
            )
        }
        #[rocket::get("/")]
        fn show(sessions: &State<Sessions>, jar: &CookieJar<'_>) -> Response {
            respond(sessions.show(jar.get("session").map(|cookie| cookie.value())))
        }
        #[rocket::post("/", data = "<form>")]
        fn take(sessions: &State<Sessions>, jar: &CookieJar<'_>, form: Form<Fields>) -> Response {
            respond(sessions.take(jar.get("session").map(|cookie| cookie.value()), &form))
        }
        let (sender, port) = tokio::sync::oneshot::channel();
        let tell = rocket::fairing::AdHoc::on_liftoff("port", |rocket| {
            Box::pin(async { _ = sender.send(rocket.config().port) })
        });
        let config = rocket::Config {
            port: 0,
            log_level: rocket::config::LogLevel::Off,
            shutdown: rocket::config::Shutdown {
                ctrlc: false,
                signals: [].into(),
                ..Default::default()
            },
            ..rocket::Config::debug_default()
        };
        tokio::spawn(
            rocket::custom(config)
                .manage(Sessions::default())
                .mount("/", rocket::routes![show, take])
                .attach(tell)
                .launch(),
        );
        logs_in_and_out(&mut Client::connect(format!(
            "http://127.0.0.1:{}",
            port.await.unwrap()
        )))
        .await;
    }

    #[salvo::async_trait]
    impl salvo::Handler for Sessions {
        async fn handle(
            &self,
            request: &mut salvo::Request,
            _: &mut salvo::Depot,
            response: &mut salvo::Response,
            _: &mut salvo::FlowCtrl,
        ) {
            let form = request
                .parse_form::<Fields>()
                .await
                .ok()
                .filter(|_| request.method() == "POST");
            let session = session_in(request.headers().get("cookie"));
            let (status, cookie, page) =
                form.map_or_else(|| self.show(session), |form| self.take(session, &form));
            response
                .add_header("set-cookie", cookie, true)
                .unwrap()
                .add_header("location", "/", true)
                .unwrap();
            response
                .status_code(salvo::http::StatusCode::from_u16(status).unwrap())
                .render(page);
        }
    }

    #[tokio::test]
    async fn salvo() {
        use salvo::{Router, Server};

        let (listener, mut page) = listen().await;
        let server = Server::new(salvo::conn::tcp::TcpAcceptor::try_from(listener).unwrap());
        tokio::spawn(server.serve(Router::new().goal(Sessions::default())));
        logs_in_and_out(&mut page).await;
    }

    #[tokio::test]
    async fn warp() {
        use warp::Filter;
        use warp::http::StatusCode;
        use warp::reply::{with_header, with_status};

        let sessions = Sessions::default();
        let visit = warp::any()
            .map(move || sessions.clone())
            .and(warp::cookie::optional::<String>("session"));
        let show = warp::get()
            .and(visit.clone())
            .map(|sessions: Sessions, id: Option<String>| sessions.show(id.as_deref()));
        let take = visit.and(warp::body::form()).map(
            |sessions: Sessions, id: Option<String>, form: Fields| {
                sessions.take(id.as_deref(), &form)
            },
        );
        let routes = show
            .or(take)
            .unify()
            .map(|(status, cookie, page): Outcome| {
                with_header(
                    with_header(
                        with_status(page, StatusCode::from_u16(status).unwrap()),
                        "set-cookie",
                        cookie,
                    ),
                    "location",
                    "/",
                )
            });
        let (listener, mut page) = listen().await;
        tokio::spawn(warp::serve(routes).incoming(listener).run());
        logs_in_and_out(&mut page).await;
    }
}
