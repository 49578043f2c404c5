use html_testing::Browser;

use super::*;

/// A script that the policy blocks, or that fails its integrity check, fails this test.
#[tokio::test]
#[ignore = "needs Chromium and `npm ci`"]
async fn works_in_chromium() {
    let app = router(Db::open(":memory:").unwrap(), Htmx::Local);
    let mut page = at_list(Browser::new(app).await).await;
    editing::rename_a_contact(&mut page).await;
    assert_eq!(page.focused().unwrap().name(), "Edit Good Witch");

    follow(&mut page, "Dashboard").await;
    dashboard::assert_is_complete(page.dom());
}
