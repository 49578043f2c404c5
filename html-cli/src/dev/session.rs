//! The loop: what each edit leads to.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, Sender};
use std::time::{Duration, Instant, SystemTime};

use anyhow::Result;
use tempfile::TempDir;

use super::app::App;
use super::build::{Build, Built, Output};
use super::project::Project;
use super::server::{Server, Status};
use super::watch::{self, Watch};
use super::{Event, patch};
use crate::files::{self, shown};
use crate::shell;

/// An editor's save is several events, which are taken together after this much quiet.
const QUIET: Duration = Duration::from_millis(15);
/// Or after this long, since a busy log file may leave no quiet.
const PATIENCE: Duration = Duration::from_millis(200);

pub struct Session {
    cargo_arguments: Vec<String>,
    app_arguments: Vec<OsString>,
    events: Sender<Event>,
    server: Server,
    status: Status,
    watch: Watch,
    root: PathBuf,
    target_folder: PathBuf,
    build: Option<Build>,
    builds: u64,
    /// The last program that was built, and the files touched since.
    built: Option<Built>,
    touched: BTreeSet<PathBuf>,
    /// That program, while it runs.
    app: Option<App>,
    /// Whether the user has asked for a restart, which no patch stands in for.
    must_restart: bool,
    /// Only this user can open it. As the last field, it is removed after the processes have ended.
    folder: TempDir,
}

impl Session {
    pub fn new(
        cargo_arguments: Vec<String>,
        app_arguments: Vec<OsString>,
        events: Sender<Event>,
    ) -> Result<Self> {
        let project = Project::read(&cargo_arguments)?;
        let mut folder = tempfile::Builder::new();
        #[cfg(unix)]
        folder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        let mut session = Self {
            cargo_arguments,
            app_arguments,
            server: Server::start()?,
            status: Status::default(),
            watch: Watch::new(events.clone())?,
            events,
            root: project.root.clone(),
            target_folder: project.target_folder.clone(),
            build: None,
            builds: 0,
            built: None,
            touched: BTreeSet::new(),
            app: None,
            must_restart: false,
            folder: folder.prefix("html-dev-").tempdir()?,
        };
        session.start_build(project)?;
        Ok(session)
    }

    pub fn run(mut self, events: &Receiver<Event>) -> Result<()> {
        let (mut touched, mut first, mut last) = (BTreeSet::new(), Instant::now(), Instant::now());
        loop {
            let outcome =
                match events.recv_timeout(if touched.is_empty() { PATIENCE } else { QUIET }) {
                    Ok(Event::Quit) => return Ok(()),
                    Ok(Event::Touched(paths)) => {
                        last = Instant::now();
                        first = if touched.is_empty() { last } else { first };
                        touched.extend(paths);
                        Ok(())
                    }
                    Ok(Event::Built(number, output)) => self.finish_build(number, output),
                    Ok(Event::Restart) => {
                        self.must_restart = true;
                        self.rebuild("you have pressed Enter")
                    }
                    Err(_) => Ok(()),
                };
            self.report(outcome);
            if !touched.is_empty() && (last.elapsed() >= QUIET || first.elapsed() >= PATIENCE) {
                let outcome = self.take_edits(std::mem::take(&mut touched));
                self.report(outcome);
            }
            if let Some(exit) = self.app.as_mut().and_then(App::exit) {
                self.app = None;
                self.report(Err(anyhow::anyhow!(
                    "the app has ended ({exit}); it starts again after the next edit"
                )));
            }
        }
    }

    fn report(&mut self, outcome: Result<()>) {
        if let Err(error) = outcome {
            shell::error(format_args!("{error:#}"));
            self.show(format!("error: {error:#}"));
        }
    }

    fn show(&mut self, error: String) {
        self.status.error = Some(error);
        self.server.announce(&self.status);
    }

    /// Whether the next build may read `path`.
    fn is_source(&self, path: &Path) -> bool {
        let is_named = |error: &String| {
            path.file_name()
                .is_some_and(|name| error.contains(&*name.to_string_lossy()))
        };
        // While the sources are not the ones that were built, no list of them is complete.
        let is_unsettled = self.build.is_some() || self.status.error.is_some();
        self.built.as_ref().is_some_and(|built| built.reads(path))
            || is_unsettled && files::has_extension(path, &["rs", "toml"])
            || self.status.error.as_ref().is_some_and(is_named)
    }

    fn take_edits(&mut self, touched: BTreeSet<PathBuf>) -> Result<()> {
        let (mut sources, mut assets) = (Vec::new(), Vec::new());
        for path in self.watch.files(touched, &self.target_folder) {
            let list = match self.is_source(&path) {
                true => &mut sources,
                false if watch::is_asset(&path, &self.root) => &mut assets,
                false => continue,
            };
            if self.watch.is_news(&path, fs::read(&path).ok().as_deref()) {
                list.push(path);
            }
        }
        if let Some(build) = &mut self.build {
            build.edited.extend(sources.iter().chain(&assets).cloned());
            // Cargo writes this one itself.
            sources.retain(|path| !path.ends_with("Cargo.lock"));
        }
        // A build script that does not say what it reads may read these.
        let vague = self.built.iter().flat_map(|built| &built.vague_scripts);
        let for_script = assets
            .iter()
            .find(|path| vague.clone().any(|package| path.starts_with(package)));
        if let Some(path) = for_script.filter(|_| self.build.is_none()) {
            self.must_restart = true;
            return self.rebuild(&format!("a build script may read {}", shown(path)));
        }
        self.touched.extend(sources.iter().cloned());
        let (Some(built), Some(app), false) = (&self.built, &mut self.app, self.must_restart)
        else {
            return sources.first().map_or(Ok(()), |path| {
                self.rebuild(&format!("{} has changed", shown(path)))
            });
        };
        let mut patches = app.patches.clone();
        if !sources.is_empty() {
            patches = match patch::plan(built, &self.touched, self.folder.path()) {
                Ok(patches) => patches,
                Err(reason) => return self.rebuild(&format!("{reason:#}")),
            };
            // Whatever was being built, or had failed to build, has been undone.
            (self.build, self.status.error) = (None, None);
        }
        let (verb, cause) = if patches == app.patches {
            ("Refreshed", assets.first())
        } else {
            ("Patched", sources.first())
        };
        if let Some(path) = cause {
            self.status.version += 1;
            app.patch(&self.server.script(self.status.version), patches)?;
            shell::status(verb, shown(path));
        }
        self.server.announce(&self.status);
        Ok(())
    }

    fn rebuild(&mut self, reason: &str) -> Result<()> {
        shell::status("Rebuilding", format_args!("because {reason}"));
        self.build = None;
        self.start_build(Project::read(&self.cargo_arguments)?)
    }

    fn start_build(&mut self, project: Project) -> Result<()> {
        for folder in project.folders() {
            self.watch.add_tree(&folder, &project.target_folder);
        }
        // Cargo goes by a file's time, so it would miss an older one that was moved into place.
        for (path, built) in self
            .touched
            .iter()
            .filter_map(|path| Some((path, self.built.as_ref()?)))
        {
            if modified(path) < modified(&built.executable)
                && built.sources.get(path) != Some(&fs::read(path).ok())
            {
                let _ = fs::File::options()
                    .write(true)
                    .open(path)
                    .and_then(|file| file.set_modified(SystemTime::now()));
            }
        }
        self.builds += 1;
        self.build = Some(Build::start(
            self.builds,
            project,
            self.folder.path(),
            self.events.clone(),
        )?);
        Ok(())
    }

    fn finish_build(&mut self, number: u64, output: Output) -> Result<()> {
        let Some(mut build) = self.build.take_if(|build| build.number == number) else {
            return Ok(());
        };
        let (during, edited) = (
            build.start..SystemTime::now(),
            std::mem::take(&mut build.edited),
        );
        let built = match build.finish(output)? {
            Ok(built) => built,
            Err(errors) => {
                self.show(errors);
                return match edited
                    .iter()
                    .find(|path| self.is_source(path) && !path.ends_with("Cargo.lock"))
                {
                    Some(path) => self.rebuild(&format!("{} has changed meanwhile", shown(path))),
                    None => Ok(()),
                };
            }
        };
        // A patch is worked out against these sources, so the program must have been made from them.
        let mut doubtful = None;
        for (path, content) in &built.sources {
            self.watch.add_folder(path.parent().unwrap_or(path));
            let is_fresh = self.watch.is_news(path, content.as_deref())
                && modified(path).is_some_and(|time| during.contains(&time));
            doubtful = doubtful.or(Some(path)
                .filter(|_| (is_fresh || edited.contains(path)) && !path.ends_with("Cargo.lock")));
        }
        if let Some(path) = doubtful {
            self.touched.insert(path.clone());
            return self.rebuild(&format!("{} has changed meanwhile", shown(path)));
        }
        (self.app, self.touched, self.must_restart) = (None, BTreeSet::new(), false);
        let version = self.status.version + 1;
        self.status = Status {
            version,
            started: version,
            error: None,
        };
        let (built, script) = (self.built.insert(built), self.server.script(version));
        self.app = Some(App::start(
            built,
            &self.app_arguments,
            self.folder.path(),
            &script,
        )?);
        self.server.announce(&self.status);
        Ok(())
    }
}

fn modified(path: &Path) -> Option<SystemTime> {
    path.metadata().and_then(|file| file.modified()).ok()
}
