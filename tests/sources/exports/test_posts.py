import zipfile

import pytest

from louver import sources
from louver.errors import Invalid
from louver.sources import Subject
from louver.wallet.imports import importing
from louver.wallet.imports.scans import scan_bytes
from tests.support import takeouts
from tests.support.histories import DAY, START
from tests.support.posts import ACTOR, PUBLIC, outbox, reddit_posts, toot, tweets
from tests.support.wallets import new_vault

WHEN = "2026-01-01 12:00:00"
LINK = "https://www.reddit.com/r/Cooking/comments/a/"
PRIVATE = {
    "data/direct-messages.js": b'window.YTD.direct_messages.part0 = [{"text": "private"}]',
    "data/like.js": b'window.YTD.like.part0 = [{"like": {"fullText": "private"}}]',
    "messages.csv": (
        f"id,permalink,thread_id,date,ip,from,to,subject,body\na,{LINK},b,{WHEN} UTC,,c,d,e,private"
    ).encode(),
    "chat_history.csv": (
        f"message_id,created_at,username,message,channel_url\na,{WHEN} UTC,b,private,{LINK}"
    ).encode(),
}


def counted(events):
    assert set(events.day.tolist()) == {START // DAY}
    assert events.kind == "posts"
    assert "has not been measured" in events.notes[0]
    return [events.subjects[index] for index in events.subject]


@pytest.mark.parametrize("wrapped", [True, False])
def test_x(read, wrapped):
    texts = "RT @someone: Fish &amp; chips #SundayLunch", "@someone https://t.co/a"
    events = read(tweets(*texts, wrapped=wrapped))
    assert counted(events) == [Subject("post", "x.com", "Sunday Lunch Fish & chips")]
    assert (events.format, events.skipped) == ("x", {"no_text": 1})


def test_the_older_forms_of_x_hold_the_same_posts(read):
    script = (
        "Grailbird.data.tweets_2026_01 =\n"
        f'[{{"id": 0, "created_at": "{WHEN} +0000", "text": "Soup"}}]'
    )
    table = f'"tweet_id","timestamp","text","expanded_urls"\n"0","{WHEN} +0000","Soup",""\n'
    for content in (script, table):
        events = read(content.encode())
        assert counted(events) == [Subject("post", "x.com", "Soup")]
        assert events.fingerprint.tolist() == read(tweets("Soup")).fingerprint.tolist()


def test_mastodon(read):
    tag = '<a href="https://social.example/tags/a" class="mention hashtag">#<span>Baking</span></a>'
    person = f'<a href="{ACTOR}" class="u-url mention">@<span>someone</span></a>'
    events = read(
        outbox(
            toot(f"<p>{person} Rye</p><p>bread {tag}</p>"),
            toot(
                '<p>Read <a href="https://bbc.com/a">https://bbc.com/a</a></p>',
                f"{ACTOR}/followers",
            ),
            toot({"never": "decoded"}, to="https://social.example/users/friend"),
            {"type": "Announce", "to": [PUBLIC], "object": "https://social.example/statuses/1"},
        )
    )
    assert counted(events) == [
        Subject("post", "mastodon", "Baking Rye bread"),
        Subject("site", "bbc.com", "Read"),
    ]
    assert (events.format, events.skipped) == ("mastodon", {"direct_message": 1, "no_text": 1})


def test_reddit(tmp_path):
    files = {
        "posts.csv": b"sep=,\r\n"
        + reddit_posts(("Cooking", "Soup", "/r/Cooking/a"), ("u_owner", "Hello", "")),
        "comments.csv": (
            "id,permalink,date,ip,subreddit,gildings,link,parent,body,media\n"
            f'c,{LINK},{WHEN} UTC,,Cooking,0,{LINK},,"More salt,\nu/someone",\n'
        ).encode(),
    }
    assert counted(sources.read(takeouts.write_zip(tmp_path / "export", files))) == [
        Subject("post", "reddit.com/r/cooking", "More salt,"),
        Subject("post", "reddit.com/r/cooking", "Soup"),
        Subject("post", "reddit.com", "Hello"),
    ]


def test_direct_messages_are_never_opened(tmp_path, monkeypatch):
    others = {"Google Chat/Groups/a/messages.json": b"{}"}
    path = takeouts.write_zip(tmp_path / "a", PRIVATE | others | {"data/tweets.js": tweets("Soup")})
    opened, open_member = [], zipfile.ZipFile.open

    def watched(archive, member):
        opened.append(member.filename)
        return open_member(archive, member)

    monkeypatch.setattr(zipfile.ZipFile, "open", watched)
    assert len(counted(sources.read(path))) == 1
    assert opened == ["data/tweets.js"]


@pytest.mark.parametrize("name", PRIVATE)
def test_direct_messages_on_their_own_are_refused(read, name):
    with pytest.raises(Invalid, match="does not read direct messages"):
        read(PRIVATE[name])


@pytest.mark.parametrize(
    ("text", "link", "category"),
    [
        ("https://t.co/a", "https://www.espn.com/a", "sports"),
        ("My easy vegetable soup recipe", "https://x.com/someone/status/1", "food"),
        ("My chemotherapy for cancer starts today", "https://github.com/a", "health"),
    ],
)
def test_a_post_is_one_event_and_a_sensitive_reading_wins(text, link, category):
    summary = scan_bytes("tweets.js", tweets(text, link=link)).summary()
    assert (summary.counted, summary.categories[category]) == (1, 1)


def test_posts_make_their_own_profile_in_which_no_text_is_stored(tmp_path):
    scanned = scan_bytes("tweets.js", tweets("@secret A secret soup recipe #Secret"))
    with new_vault(tmp_path) as vault:
        first, again = importing.add_scans(vault, [scanned, scanned])
        with vault.read() as db:
            tables = ("sources", "items", "source_days")
            stored = repr([db.execute(f"SELECT * FROM {table}").fetchall() for table in tables])
    assert (first.profile, first.added, again.added) == ("posts", 1, 0)
    assert "x.com" in stored
    assert "secret" not in stored.lower()


def test_long_posts_are_read_on_their_own_but_not_twice_in_an_archive(read, tmp_path):
    long = (
        b'window.YTD.note_tweet.part0 = [{"noteTweet": {"noteTweetId": "9", '
        b'"createdAt": "2026-01-01T12:00:00.000Z", "core": {"text": "On violins"}}}]'
    )
    events = read(long)
    assert events.subjects == [Subject("post", "x.com", "On violins")]
    assert "count twice" in events.notes[0]
    folder = tmp_path / "archive"
    folder.mkdir()
    (folder / "note-tweet.js").write_bytes(long)
    (folder / "tweets.js").write_bytes(tweets("On viol…"))
    assert len(sources.read(folder).subject) == 1
