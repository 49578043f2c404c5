//! The components. The page and the answers to htmx are made of the same ones.

use html_runtime::{Attrs, Href, Html, attrs, component, href, html};
use serde::Deserialize;

use crate::htmx::Htmx;
use crate::todos::{Filter, Todo, Todos};

/// What is on screen. It is kept in the URL's query.
#[derive(Clone, Copy, Deserialize)]
pub struct View {
    #[serde(default)]
    pub filter: Filter,
    /// The todo that is being edited.
    pub edit: Option<u64>,
}

#[component]
pub fn Page(todos: &Todos, view: View, notice: Option<&str>, htmx: Htmx) -> Html {
    html! {
        <!DOCTYPE html>
        <html lang="en">
            <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>Todos</title>
                <link rel="icon" href="data:,">
                <link rel="stylesheet" href="/style.css">
                {htmx.script()}
            </head>
            <body>
                <h1>Todos</h1>
                <main hx-target:inherited="#list" hx-swap:inherited="outerHTML">
                    <header>
                        <ToggleAll todos={todos} filter={view.filter}/>
                        <Post action="/todos" filter={view.filter} class="grow">
                            <NewTodo autofocus={view.edit.is_none()}/>
                            <button class="primary">Add</button>
                        </Post>
                    </header>
                    <Notice text={notice}/>
                    <List todos={todos} view={view}/>
                    <footer>
                        <ItemsLeft count={todos.count(Filter::Active)}/>
                        <Filters current={view.filter}/>
                        <ClearCompleted todos={todos} filter={view.filter}/>
                    </footer>
                </main>
                <p class="hint">This list is kept in memory, and is gone when the server stops.</p>
            </body>
        </html>
    }
}

/// The answer to htmx: the list, which is its target, and out of band all that depends on the list.
#[component]
pub fn Changes(todos: &Todos, view: View, notice: Option<&str>) -> Html {
    html! {
        <List todos={todos} view={view}/>
        <Notice text={notice} hx-swap-oob="innerHTML"/>
        <ItemsLeft count={todos.count(Filter::Active)} hx-swap-oob="innerHTML"/>
        <ToggleAll todos={todos} filter={view.filter} hx-swap-oob="true"/>
        <ClearCompleted todos={todos} filter={view.filter} hx-swap-oob="true"/>
    }
}

/// A form that htmx sends if it has loaded, and the browser sends if not.
#[component]
fn Post(action: Href, filter: Filter, children: Html, #[prop(rest)] rest: Attrs) -> Html {
    let url = href!("${action}?filter=${filter.name()}");
    html! { <form method="post" action={url} hx-post={url} {rest}>{children}</form> }
}

/// A link that opens a todo's editor, or with no `edit` closes it.
fn editor_link(filter: Filter, edit: Option<u64>) -> Attrs {
    let filter = filter.name();
    match edit {
        Some(id) => attrs! {
            href: "/?filter=${filter}&edit=${id}",
            hx-get: "/todos?filter=${filter}&edit=${id}",
        },
        None => attrs! { href: "/?filter=${filter}", hx-get: "/todos?filter=${filter}" },
    }
}

/// A real checkbox cannot submit its form without a script, so this one is a button.
#[component]
fn Checkbox(checked: bool, #[prop(rest)] rest: Attrs) -> Html {
    html! {
        <button
            role="checkbox"
            aria-checked={checked}
            name="completed"
            value={!checked}
            {rest}
        ></button>
    }
}

#[component]
pub fn NewTodo(#[prop(rest)] rest: Attrs) -> Html {
    html! {
        <input
            id="new-todo"
            name="title"
            aria-label="New todo"
            placeholder="What needs doing?"
            autocomplete="off"
            required
            autofocus
            {rest}
        >
    }
}

#[component]
fn ToggleAll(todos: &Todos, filter: Filter, #[prop(rest)] rest: Attrs) -> Html {
    let is_empty = todos.count(Filter::All) == 0;
    html! {
        <Post id="toggle-all" action="/todos/toggle" filter={filter} {rest}>
            <Checkbox
                id="all"
                aria-label="Mark all as complete"
                title="Mark all as complete"
                checked={!is_empty && todos.count(Filter::Active) == 0}
                disabled={is_empty}
            />
        </Post>
    }
}

#[component]
fn Notice(text: Option<&str>, #[prop(rest)] rest: Attrs) -> Html {
    html! { <p id="notice" role="alert" {rest}>{text}</p> }
}

#[component]
fn List(todos: &Todos, view: View) -> Html {
    html! {
        <ul id="list">
            @for todo in todos.matching(view.filter) {
                @if view.edit == Some(todo.id) {
                    <Editor todo={todo} filter={view.filter}/>
                } @else {
                    <Item todo={todo} filter={view.filter}/>
                }
            }
        </ul>
    }
}

#[component]
fn Item(todo: &Todo, filter: Filter) -> Html {
    let Todo { id, title, .. } = todo;
    html! {
        <li class=["completed" if todo.completed]>
            <Post action="/todos/${id}/toggle" filter={filter}>
                // After a swap, htmx gives the focus back to the element with the same id.
                <Checkbox id="toggle-${id}" aria-label={title} checked={todo.completed}/>
            </Post>
            <span id="title-${id}" class="title grow">{title}</span>
            <a
                aria-label="Edit ${title}"
                hx-trigger="click, dblclick from:#title-${id}"
                {editor_link(filter, Some(*id))}
            >
                Edit
            </a>
            <Post action="/todos/${id}/delete" filter={filter}>
                <button aria-label="Delete ${title}">Delete</button>
            </Post>
        </li>
    }
}

#[component]
fn Editor(todo: &Todo, filter: Filter) -> Html {
    html! {
        <li class="editing">
            <Post action="/todos/${todo.id}/rename" filter={filter} class="grow">
                <input
                    id="editor"
                    name="title"
                    value={todo.title}
                    aria-label="Title"
                    autocomplete="off"
                    autofocus
                >
                <button class="primary">Save</button>
            </Post>
            <a hx-trigger="click, keydown[key=='Escape'] from:#editor" {editor_link(filter, None)}>
                Cancel
            </a>
        </li>
    }
}

#[component]
fn ItemsLeft(count: usize, #[prop(rest)] rest: Attrs) -> Html {
    let noun = if count == 1 { "item" } else { "items" };
    html! { <p id="items-left" role="status" {rest}><strong>{count}</strong> {noun} left</p> }
}

#[component]
fn Filters(current: Filter) -> Html {
    let filters = [
        (Filter::All, "All"),
        (Filter::Active, "Active"),
        (Filter::Completed, "Completed"),
    ];
    html! {
        <nav aria-label="Filters">
            @for (filter, label) in filters {
                <a
                    href="/?filter=${filter.name()}"
                    aria-current={(filter == current).then_some("page")}
                >
                    {label}
                </a>
            }
        </nav>
    }
}

/// The form stays when its button goes, so that a later swap has a place to land.
#[component]
fn ClearCompleted(todos: &Todos, filter: Filter, #[prop(rest)] rest: Attrs) -> Html {
    html! {
        <Post id="clear-completed" action="/todos/clear-completed" filter={filter} {rest}>
            @if todos.count(Filter::Completed) > 0 {
                <button>Clear completed</button>
            }
        </Post>
    }
}
