"""Write the files of the archives of X, Mastodon and Reddit. Everything is posted at `START`."""

import csv
import io
import json

PUBLIC = "https://www.w3.org/ns/activitystreams#Public"
ACTOR = "https://social.example/users/owner"


def tweets(*texts, link=None, wrapped=True):
    records = [
        {
            "id_str": str(number),
            "created_at": "Thu Jan 01 12:00:00 +0000 2026",
            "full_text": text,
            "entities": {"urls": [{"url": "https://t.co/a", "expanded_url": link}] if link else []},
        }
        for number, text in enumerate(texts)
    ]
    listed = [{"tweet": record} for record in records] if wrapped else records
    return f"window.YTD.tweets.part0 = {json.dumps(listed, indent=2)}".encode()


def toot(content, to=PUBLIC):
    return {"type": "Create", "to": [to], "cc": [], "object": {"summary": None, "content": content}}


def outbox(*activities):
    items = [
        {"id": f"{ACTOR}/statuses/{number}/activity", "published": "2026-01-01T12:00:00Z"} | each
        for number, each in enumerate(activities)
    ]
    context = "https://www.w3.org/ns/activitystreams"
    return json.dumps({"@context": context, "id": "outbox.json", "orderedItems": items}).encode()


def reddit_posts(*posts):
    """Each post is its community, title and link."""
    text = io.StringIO()
    table = csv.writer(text)
    table.writerow(
        ["id", "permalink", "date", "ip", "subreddit", "gildings", "title", "url", "body"]
    )
    for number, (community, title, url) in enumerate(posts):
        link = f"https://www.reddit.com/r/{community}/comments/{number}/"
        table.writerow([number, link, "2026-01-01 12:00:00 UTC", "", community, 0, title, url, ""])
    return text.getvalue().encode()
