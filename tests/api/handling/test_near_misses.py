"""A guard compares the whole value: one that is nearly right is refused."""


def status(api, token, **headers):
    return api.request("GET", "/v1/status", token=token, headers=headers)[0]


def test_a_token_that_is_cut_short_lengthened_or_in_other_case(api):
    for token in (api.session.run_token, api.pair().token):
        assert status(api, token) == 200
        for near in (token[:-1], token[1:], f"{token}A", token.swapcase()):
            assert status(api, near) == 401


def test_a_host_that_only_begins_or_ends_like_the_daemons(api):
    token = api.session.run_token
    for own in (f"127.0.0.1:{api.port}", f"localhost:{api.port}"):
        assert status(api, token, Host=own) == 200
        for near in (f"{own}0", f"{own}@broker.example", f"broker.{own}"):
            assert status(api, token, Host=near) == 403
