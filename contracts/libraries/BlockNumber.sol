// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice The number by which endpoints know the current block, so that a client can find a log from it.
/// @dev On Arbitrum and Orbit chains `block.number` is the parent chain's, and the `ArbSys` precompile gives their own.
/// It is looked for at every call, so the same bytecode and address serve every chain.
library BlockNumber {
    address private constant ARB_SYS = address(0x64);

    /// @dev Many times what the precompile takes. Something else at its address may burn all that it gets.
    uint256 private constant PROBE_GAS = 20_000;

    /// @notice `ArbSys.arbBlockNumber()` where there is one, else `block.number`.
    /// @dev A caller who starves the call is left with a 64th of little, which cannot store the wrong number.
    function current() internal view returns (uint256) {
        if (ARB_SYS.code.length == 0) return block.number;
        (bool ok, bytes memory number) = ARB_SYS.staticcall{gas: PROBE_GAS}(
            abi.encodeWithSignature("arbBlockNumber()")
        );
        return ok && number.length == 32 ? abi.decode(number, (uint256)) : block.number;
    }
}
