// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {MessageHashUtils} from "@openzeppelin/contracts/utils/cryptography/MessageHashUtils.sol";

/// @notice Stands in for USDC and other tokens. Like USDC it has a blacklist, which stops an account from sending,
/// receiving and spending allowances, and permits whose domain has version 2 and is not published under ERC-5267.
/// Anyone can mint and blacklist, so it never belongs on a public chain.
contract StandInToken is ERC20 {
    bytes32 private constant DOMAIN_TYPE = keccak256(
        "EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)"
    );
    bytes32 private constant PERMIT_TYPE = keccak256(
        "Permit(address owner,address spender,uint256 value,uint256 nonce,uint256 deadline)"
    );

    uint8 private immutable _decimals;
    /// @notice Whether an account is on the blacklist.
    mapping(address account => bool) public isBlacklisted;
    /// @notice How many permits an account has used.
    mapping(address account => uint256) public nonces;

    constructor(string memory symbol_, uint8 decimals_) ERC20(string.concat("Stand-in ", symbol_), symbol_) {
        _decimals = decimals_;
    }

    /// @notice Makes `amount` new tokens for `to`. Anyone can call it.
    function mint(address to, uint256 amount) external {
        _mint(to, amount);
    }

    /// @notice Puts an account on the blacklist, or takes it off. Anyone can call it.
    function setBlacklisted(address account, bool blacklisted) external {
        isBlacklisted[account] = blacklisted;
    }

    // solhint-disable gas-custom-errors, reason-string

    /// @notice Sets an allowance from its owner's signature, as in EIP-2612.
    function permit(
        address owner,
        address spender,
        uint256 value,
        uint256 deadline,
        uint8 v,
        bytes32 r,
        bytes32 s
    ) external {
        require(block.timestamp <= deadline, "FiatTokenV2: permit is expired");
        bytes32 hash = keccak256(abi.encode(PERMIT_TYPE, owner, spender, value, nonces[owner]++, deadline));
        address signer = ECDSA.recover(MessageHashUtils.toTypedDataHash(DOMAIN_SEPARATOR(), hash), v, r, s);
        require(signer == owner, "EIP2612: invalid signature");
        _approve(owner, spender, value);
    }

    /// @notice The hash of the domain that permits are signed in.
    // solhint-disable-next-line func-name-mixedcase
    function DOMAIN_SEPARATOR() public view returns (bytes32) {
        return keccak256(abi.encode(DOMAIN_TYPE, keccak256(bytes(name())), keccak256("2"), block.chainid, this));
    }

    /// @notice The decimals that it was deployed with.
    function decimals() public view override returns (uint8) {
        return _decimals;
    }

    function _update(address from, address to, uint256 amount) internal override {
        require(
            !isBlacklisted[from] && !isBlacklisted[to] && !isBlacklisted[msg.sender],
            "Blacklistable: account is blacklisted"
        );
        super._update(from, to, amount);
    }
}
