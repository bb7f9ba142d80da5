"""Find the words of a search in its URL."""

import re
from typing import NamedTuple
from urllib.parse import unquote_plus


class Engine(NamedTuple):
    name: str
    hosts: str
    """A pattern for its hosts, without a leading `www.` or `m.`."""
    paths: str
    """A pattern for the start of a result page's path."""
    parameters: str
    """A pattern for the names of the parameter that holds the words."""


_COUNTRY = r"(?:com|(?:com?\.)?[a-z]{2}|cat)"
GOOGLE = rf"(?:encrypted\.|images\.|news\.|scholar\.)?google\.{_COUNTRY}"

_ENGINES = (
    Engine("google", GOOGLE, r"/(?:search|scholar|webhp|images|m\?|[?#])", "q|as_q"),
    Engine("youtube", r"(?:music\.)?youtube\.com", r"/(?:results|search)", "search_query|q"),
    Engine("bing", r"(?:\w+\.)?bing\.com", r"/(?:\w+/)?search", "q"),
    Engine("duckduckgo", r"(?:\w+\.)?duckduckgo\.com", r"/(?:html/?|lite/?)?\?", "q"),
    Engine("yahoo", r"(?:\w+\.)*search\.yahoo\.(?:com|co\.jp)", r"/(?:\w+/)?search", "p|q"),
    Engine("yandex", rf"yandex\.{_COUNTRY}|ya\.ru", r"/(?:\w+/)?(?:yand)?search", "text"),
    Engine("baidu", r"baidu\.com", r"/(?:[^/?]+/)?(?:s|baidu)\?", "wd|word"),
    Engine("sogou", r"sogou\.com", "/web", "query|keyword"),
    Engine("so", r"so\.com", r"/s\?", "q"),
    Engine("naver", r"search\.naver\.com", "/search", "query"),
    Engine("daum", r"search\.daum\.net", "/search", "q"),
    Engine("seznam", r"search\.seznam\.cz", "/", "q"),
    Engine("coccoc", r"coccoc\.com", "/search", "query"),
    Engine("ecosia", r"ecosia\.org", "/(?:search|images|news|videos)", "q"),
    Engine("brave", r"search\.brave\.com", "/(?:search|images|news|videos)", "q"),
    Engine("startpage", r"(?:\w+\.)?startpage\.com", "/(?:do|sp)/", "query|q"),
    Engine("qwant", r"(?:lite\.)?qwant\.com", "/", "q"),
    Engine("kagi", r"kagi\.com", "/(?:search|images|news|videos)", "q"),
    Engine("mojeek", r"mojeek\.com", "/search", "q"),
    Engine("swisscows", r"swisscows\.com", "/", "query"),
    Engine("ask", r"ask\.com", "/web", "q"),
    Engine("aol", r"search\.aol\.com", "/aol/search", "q|query"),
    Engine("perplexity", r"perplexity\.ai", "/search", "q"),
)
_HOSTS = re.compile(
    r"(?:www\.|m\.)?(?:" + "|".join(f"(?P<{e.name}>{e.hosts})" for e in _ENGINES) + ")"
)
# The last such parameter wins: Google once put a newer search after the "#".
_WORDS = {e.name: re.compile(rf"(?={e.paths}).*[?&#](?:{e.parameters})=([^&#]+)") for e in _ENGINES}


def engine_at(host: str) -> str | None:
    match = _HOSTS.fullmatch(host)
    return match.lastgroup if match else None


def words_in(engine: str, path: str) -> str:
    """What was searched for, given all of a URL that follows its host; else ""."""
    match = _WORDS[engine].match(path)
    return " ".join(unquote_plus(match[1]).split()) if match else ""
